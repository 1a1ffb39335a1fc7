// Times, sizes and counts as people say them.

/** @param {number} seconds */
export function clock(seconds) {
    const two = (/** @type {number} */ value) => String(Math.floor(value) % 60).padStart(2, "0");
    return `${Math.floor(seconds / 3600)}:${two(seconds / 60)}:${two(seconds)}`;
}

/** @param {number | null} seconds */
export function span(seconds) {
    const minutes = Math.round((seconds ?? 0) / 60);
    return seconds === null
        ? "none"
        : minutes < 60
          ? `${Math.round(seconds / 30) / 2} min`
          : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** What a recording's files lack. @param {import("./device.js").Status} status */
export function losses({ lost_frames, unsaved_frames }) {
    const unsaved = unsaved_frames ? ` The card failed to save ${clock(Math.ceil(unsaved_frames / 250))}.` : "";
    return `${lost_frames || "No"} ${lost_frames === 1 ? "frame" : "frames"} lost.${unsaved}`;
}

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

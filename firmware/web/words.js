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

/** Of a recording or a gap. @param {number | null} seconds */
export const length = (seconds) =>
    seconds === null ? "length unknown" : seconds < 120 ? `${Math.round(seconds)} s` : span(seconds);

/** @param {number | null} share */
export const percent = (share) => (share === null ? "none" : `${Math.round(100 * share)} %`);

/** @param {number} bytes */
export const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;

/**
 * What a recording's files lack.
 * @param {{ lost_frames: number, unsaved_frames: number }} counts
 * @param {boolean} hasGaps Then it is never said that nothing was lost.
 */
export function losses({ lost_frames, unsaved_frames }, hasGaps) {
    const sentences = [
        hasGaps && "It has gaps.",
        lost_frames && `${counted(lost_frames, "frame")} lost.`,
        unsaved_frames && `The card failed to save ${length(Math.ceil(unsaved_frames / 250))}.`,
    ];
    return sentences.filter(Boolean).join(" ") || "No frames lost.";
}

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** @import { Bed } from "./server.js" */

const NOT_TOLD = "not told";

/** Such as "45 s", "12 min" or "7 h 05 min". @param {number} seconds */
export function duration(seconds) {
    const minutes = Math.floor(seconds / 60);
    if (minutes === 0) return `${Math.floor(seconds)} s`;
    return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${`${minutes % 60}`.padStart(2, "0")} min`;
}

/** @param {(string | null | undefined | false)[]} parts */
export const joined = (parts) => parts.filter(Boolean).join(" · ");

/** @param {string} text */
const unbroken = (text) => text.replaceAll(" ", "\u00a0");

/** @param {number | null | undefined} hours */
const left = (hours) => (hours == null ? null : hours >= 100 ? "100+ h" : `${hours.toFixed(hours < 10 ? 1 : 0)} h`);

/** A silent bed's stage is old, so it is not named. @param {Bed} bed */
export function headline(bed) {
    if (bed.silence) return bed.condition === "Off" ? "Off" : "No news";
    if (!bed.isRecording) return "Not recording";
    if (bed.mode === "screen") return "Screening";
    if (bed.mode === "task") return "Task";
    return bed.stage === "?" ? "No stage" : (bed.stage ?? "No stage yet");
}

/** @param {Bed} bed */
export function about(bed) {
    const length = bed.elapsedSeconds ? duration(bed.elapsedSeconds) : null;
    const isStaged = bed.isRecording && !bed.silence && bed.stage !== "?";
    return joined([
        bed.otherName,
        bed.subject,
        length && (bed.isRecording ? `${length} recorded` : `last recording ${length}`),
        isStaged && bed.confidence != null && `stage ${Math.round(100 * bed.confidence)} % sure`,
    ]);
}

/** @param {Bed} bed */
export function silence(bed) {
    if (!bed.silence) return "";
    const when = bed.silentSeconds == null ? "" : ` Last heard ${unbroken(duration(bed.silentSeconds))} ago.`;
    return bed.silence + when;
}

/** Without a signal, what is known of the contact is out of date. @param {Bed} bed */
export function electrodes({ signal }) {
    if (signal?.state && signal.state !== "running") return "no signal";
    if (!signal?.leadOff) return NOT_TOLD;
    if (signal.leadOff.length === 0) return "all on";
    return signal.leadOff.length > 3 ? `${signal.leadOff.length} off` : `${signal.leadOff.join(", ")} off`;
}

/** @param {Bed} bed */
export const battery = ({ battery }) =>
    joined([battery?.percent != null && `${Math.round(battery.percent)} %`, left(battery?.hoursLeft)]) || NOT_TOLD;

/** @param {Bed} bed */
export const card = ({ card }) => joined([card?.state, card?.state === "ok" && left(card.hoursLeft)]) || NOT_TOLD;

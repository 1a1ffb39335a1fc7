// The device counts recorded seconds, which leave power cuts out. Here they are set against the clock again.
import { clock } from "./words.js";

/** A cut of unknown length is drawn as this share of the recording. */
const UNKNOWN_SHARE = 0.04;

/**
 * @typedef {object} Stretch From the start or a power cut to the next.
 * @property {number} onset In recorded seconds.
 * @property {number} epoch Its first.
 * @property {number} place Where it begins on a plot, in seconds.
 * @property {number | null} wall Its local time, as seconds since 1970.
 */

/** A local time is read as if it were UTC, so the phone's own zone does not move it. @param {string | null} time */
const wallOf = (time) => (time === null ? null : Date.parse(`${time}Z`) / 1000);

/** @param {number} wall */
export const timeOfDay = (wall) => new Date(wall * 1000).toISOString().slice(11, 19);

/** @param {import("./recording.js").Recording} recording */
export function timeline({ start, seconds, gaps, epoch_s }) {
    /** @type {Stretch[]} */
    const stretches = [{ onset: 0, epoch: 0, place: 0, wall: wallOf(start) }];
    /** @type {{ from: number, to: number }[]} */
    const cuts = [];
    for (const { onset_s: onset, epoch, duration_s, until } of gaps.filter(({ cause }) => cause === "power")) {
        const before = stretches[stretches.length - 1];
        const from = before.place + onset - before.onset;
        const to = from + (duration_s ?? UNKNOWN_SHARE * (seconds ?? onset));
        cuts.push({ from, to });
        stretches.push({ onset, epoch, place: to, wall: wallOf(until) });
    }

    const latest = (/** @type {(stretch: Stretch) => boolean} */ begun) =>
        stretches.filter(begun).pop() ?? stretches[0];
    return {
        stretches,
        cuts,
        /** @param {number} second */
        place(second) {
            const { place, onset } = latest(({ onset }) => onset <= second);
            return place + second - onset;
        },
        /** @param {number} number */
        placeOfEpoch(number) {
            const { place, epoch } = latest(({ epoch }) => epoch <= number);
            return place + (number - epoch) * epoch_s;
        },
        /** By the clock if it is known, and otherwise as "+" and the recorded time. @param {number} second */
        time(second) {
            const { wall, onset } = latest(({ onset }) => onset <= second);
            return wall === null ? `+${clock(second)}` : timeOfDay(wall + second - onset);
        },
    };
}

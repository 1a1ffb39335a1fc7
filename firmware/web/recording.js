// What the device keeps of one recording, whatever its parts.
import { get, Refusal } from "./device.js";
import { length } from "./words.js";

/** @typedef {import("./device.js").Status} Status */

/**
 * @typedef {object} Entry A line of the list.
 * @property {number | null} number Null until the card has taken a file.
 * @property {number | null} id
 * @property {string | null} kind Null if it was made before the device kept results.
 * @property {boolean} test
 * @property {string | null} subject
 * @property {string | null} device
 * @property {string | null} start Local time.
 * @property {number | null} seconds
 * @property {number} parts
 * @property {number} bytes
 * @property {boolean} recording
 * @property {boolean} downloaded
 * @property {boolean} interrupted
 * @property {string | null} ended
 */

/**
 * @typedef {object} Details
 * @property {number} epoch_s
 * @property {number} lost_frames
 * @property {number} unsaved_frames
 * @property {{ name: string, save_as: string, bytes: number }[]} files
 * @property {{ cause: string, onset_s: number, epoch: number, duration_s: number | null, until: string | null }[]} gaps
 * @property {{ name: string, verdict: string | null, usable: number | null, cause: string | null }[]} channels
 */

/** @typedef {Entry & Details} Recording */

/**
 * @typedef {object} Marker
 * @property {number} onset_s
 * @property {string} text
 * @property {number | null} duration_s
 * @property {string | null} answer
 * @property {string | null} right
 * @property {number | null} answer_ms
 */

const EPOCH_S = 30;

/** @type {Record<string, string>} */
const KINDS = { sleep: "Night", screen: "Screening", task: "Mental tasks" };

/** @param {Pick<Entry, "kind" | "test" | "number" | "subject">} entry */
export const titleOf = ({ kind, test, number, subject }) =>
    `${test ? "Cued test" : (KINDS[kind ?? ""] ?? "Recording")}${number ? ` ${number}` : ""}` +
    (subject ? `, ${subject}` : "");

/** @param {Entry} entry */
export const dateAndLength = ({ start, seconds }) =>
    `${start?.slice(0, 16).replace("T", " ") ?? "No date"}, ${length(seconds)}`;

/** The address of a recording's results; with no number, the latest's. @param {number | null} number */
export const hashOf = (number) => (number ? `#recording-${number}` : "#recording");

/**
 * The latest recording has results in the device's memory even while there is no card.
 * @param {Status} status
 * @returns {Promise<Recording>}
 */
export async function fetchLatest(status) {
    try {
        if (status.number) {
            return await get(`results/${status.number}`);
        }
    } catch (error) {
        if (!(error instanceof Refusal)) {
            throw error;
        }
    }
    return {
        ...status,
        kind: status.mode,
        device: status.name,
        start: null,
        seconds: status.elapsed_s,
        parts: 0,
        bytes: 0,
        downloaded: false,
        interrupted: false,
        epoch_s: EPOCH_S,
        files: [],
        gaps: [],
        channels: [],
    };
}

/**
 * Asks only for the epochs that may have changed since those that are known.
 * @param {string} which "number=N", or empty for the latest recording.
 */
export async function fetchStages(which, known = { stages: "", final: 0 }) {
    let stages = known.stages.slice(0, known.final);
    for (;;) {
        const news = await get(`hypnogram?from=${stages.length}${which && `&${which}`}`);
        stages = stages.slice(0, news.from).padEnd(news.from, "?") + news.stages;
        if (news.stages === "" || stages.length >= news.epochs) {
            return { stages, final: /** @type {number} */ (news.final) };
        }
    }
}

/**
 * @param {string} which As for the stages.
 * @returns {Promise<Marker[]>} All of them, in the order in which the device took them.
 */
export async function fetchMarkers(which, known = { markers: /** @type {Marker[]} */ ([]), next: 0 }) {
    for (;;) {
        const { markers, next, count } = await get(`markers?from=${known.next}${which && `&${which}`}`);
        known.markers.push(...markers);
        known.next = next;
        if (markers.length === 0 || next >= count) {
            return known.markers;
        }
    }
}

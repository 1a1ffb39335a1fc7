// The device reports an event once for each channel. Here those that overlap make one row.
import { described, get } from "./device.js";
import { fill, tableOf } from "./dom.js";
import { clock } from "./words.js";

const KEPT = 200;
const PAGE = 16;
const MOST_PAGES = 4;
const UNWATCHED_MS = 5000;

/** @typedef {{ name: string, wave: boolean, from: number, to: number, channels: Set<string> }} Row */

let seen = { of: "", at: 0, next: 0, rows: /** @type {Row[]} */ ([]) };

/** @param {import("./device.js").EegEvent} event */
function add({ type, unvalidated, onset_s: from, duration_s, channel }) {
    const name = unvalidated ? `${type} (unvalidated)` : type;
    const to = from + duration_s;
    const row = seen.rows.find((other) => other.name === name && from < other.to && to > other.from);
    if (row) {
        Object.assign(row, { from: Math.min(from, row.from), to: Math.max(to, row.to) });
        row.channels.add(channel);
    } else {
        const wave = described.eventKinds.some((kind) => kind.name === type && kind.group === "wave");
        seen.rows.unshift({ name, wave, from, to, channels: new Set([channel]) });
        seen.rows.splice(KEPT);
    }
}

/**
 * @param {string} id
 * @param {import("./device.js").Status} status
 * @param {{ waves: boolean, most: number }} wanted Sleep waves, or else artifacts and faults.
 */
export async function showEvents(id, { run, recording }, { waves, most }) {
    // Each analysis counts its time anew, and one may have begun while another view was in front.
    const of = `${run} ${recording}`;
    if (of !== seen.of || Date.now() - seen.at > UNWATCHED_MS) {
        seen = { of, at: 0, next: 0, rows: [] };
    }
    for (let pages = 0, more = true; more && pages < MOST_PAGES; pages++) {
        /** @type {{ next: number, events: import("./device.js").EegEvent[] }} */
        const { next, events } = await get(`events?from=${seen.next}`);
        events.forEach(add);
        Object.assign(seen, { next, at: Date.now() });
        more = events.length === PAGE;
    }

    const rows = seen.rows.filter(({ wave }) => wave === waves).slice(0, most);
    fill(id, [tableOf([waves ? "Latest waves" : "Latest events", "On", "At", "Lasting"], rows.map(cells))]);
}

/** @param {Row} row */
function cells({ name, wave, from, to, channels }) {
    const all = described.channels.length;

    // A fault is mended at its electrodes, so it names them all.
    const counts = wave ? channels.size > 2 : channels.size === all;
    const where = counts ? `${channels.size}\u00a0of\u00a0${all}` : [...channels].join(" ");
    return [name, where, clock(from), `${(to - from).toFixed(1)}\u00a0s`];
}

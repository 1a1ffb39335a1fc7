// A head seen from above, nose up. Distances are per cent of its width.
import { described } from "./device.js";
import { fill, make } from "./dom.js";

/** The ring of Fp1, F7, T7 and O1. It lies four rows and four columns from Cz. */
const RING = 41;
const STEPS_TO_RING = 4;
const MIDDLE = 5;

/** The least distance between the centres of two sites, and the rounds in which they may move to keep it. */
const APART = 17.5;
const ROUNDS = 60;

/** @typedef {{ name: string, text: string, grade: "good" | "fair" | "poor" | "unknown" }} Site */
/** @typedef {{ x: number, y: number }} Point From the centre of the head. */

/** A row runs from the midline to the ring, which it meets 18 degrees behind the row before it. */
function pointAt(/** @type {number} */ row, /** @type {number} */ column) {
    const steps = column - MIDDLE;
    const angle = (Math.PI * row) / (2 * MIDDLE);
    const midline = (RING * (row - MIDDLE)) / STEPS_TO_RING;
    if (Math.abs(row - MIDDLE) >= STEPS_TO_RING) {
        // The rows at the poles bend along the ring itself.
        const turn = (Math.PI * Math.sign(steps)) / (2 * MIDDLE);
        const outward = Math.abs(steps) > STEPS_TO_RING ? 1 + 1 / STEPS_TO_RING : 1;
        return { x: Math.abs(midline) * outward * Math.sin(turn), y: midline * outward * Math.cos(turn) };
    }
    const share = Math.abs(steps) / STEPS_TO_RING;
    return {
        x: Math.sign(steps) * share * RING * Math.sin(angle),
        y: midline + share * (-RING * Math.cos(angle) - midline),
    };
}

/** Neighbours of the 10-10 system are nearer than a site is wide. @param {Point[]} points */
function spreadOut(points) {
    for (let round = 0; round < ROUNDS; round++) {
        points.forEach((one, at) => {
            for (const other of points.slice(at + 1)) {
                const [dx, dy] = [other.x - one.x, other.y - one.y];
                const push = Math.max(0, APART - Math.hypot(dx, dy)) / 2;
                const direction = Math.atan2(dy, dx);
                const [x, y] = [push * Math.cos(direction), push * Math.sin(direction)];
                Object.assign(one, { x: one.x - x, y: one.y - y });
                Object.assign(other, { x: other.x + x, y: other.y + y });
            }
            one.x = Math.max(-RING, Math.min(RING, one.x));
            one.y = Math.max(-RING - APART / 4, Math.min(RING + APART / 4, one.y));
        });
    }
}

/**
 * Channels with no place on the scalp go into a row below the head.
 * @param {string} id
 * @param {Site[]} sites In the order of the device's channels.
 */
export function drawHead(id, sites) {
    const drawn = sites.map(({ name, text, grade }, at) => {
        const { row, column } = described.channels[at];
        return {
            item: make("li", [`${name} `, make("b", [text]), make("span", [` ${grade}`], "said")], grade),
            point: row === null || column === null ? null : pointAt(row, column),
        };
    });
    spreadOut(drawn.flatMap(({ point }) => point ?? []));
    for (const { item, point } of drawn) {
        Object.assign(item.style, point && { left: `${50 + point.x}%`, top: `${50 + point.y}%` });
    }
    fill(
        id,
        drawn.flatMap(({ item, point }) => (point ? item : [])),
    );
    fill(
        `${id}-elsewhere`,
        drawn.flatMap(({ item, point }) => (point ? [] : item)),
    );
}

/** @param {Site[]} sites @param {Site["grade"]} grade */
export const named = (sites, grade) =>
    sites
        .filter((site) => site.grade === grade)
        .map((site) => site.name)
        .join(", ");

/** @param {string} name @returns {Site} */
export const notWorn = (name) => ({ name, text: "–", grade: "unknown" });

// The card's recordings, newest first. Older ones are fetched only when they are asked for.
import { on } from "./actions.js";
import { get } from "./device.js";
import { byId, fill, make } from "./dom.js";
import { dateAndLength, hashOf, titleOf } from "./recording.js";
import { counted } from "./words.js";

/** @typedef {import("./recording.js").Entry} Entry */

/** How soon it shows what another phone has deleted or downloaded. */
const REFRESH_MS = 10_000;

let listed = { of: "", at: 0, entries: /** @type {Entry[]} */ ([]), next: /** @type {number | null} */ (null) };

/** @param {import("./device.js").Status} status */
export async function showList({ id, number, recording, file, card }) {
    if (card.state === "missing") {
        listed = { of: "", at: 0, entries: [], next: null };
        draw("The card is missing, so its recordings cannot be listed.");
    } else {
        const now = [id, recording, file, card.state].join();
        if (now !== listed.of || Date.now() - listed.at > REFRESH_MS) {
            /** @type {{ results: Entry[], next: number | null }} */
            const { results, next } = await get("results");
            const last = next === null ? 0 : Number(results.at(-1)?.number);
            const older = listed.entries.filter((entry) => Number(entry.number) < last);
            listed = {
                of: now,
                at: Date.now(),
                entries: [...results, ...older],
                next: older.length ? listed.next : next,
            };
        }
        draw("None on the card.");
    }
    byId("unsaved").hidden = !id || (number !== null && card.state !== "missing");
}

/** @param {number | null} number @param {Entry | null} entry What it is now, or null if it is gone. */
export function updateList(number, entry) {
    listed.entries = listed.entries.flatMap((old) => (old.number === number ? (entry ?? []) : old));
    listed.of = "";
    draw("");
}

/** @param {string} otherwise What an empty list says. */
function draw(otherwise) {
    fill("recordings", listed.entries.length ? listed.entries.map(item) : [make("li", [otherwise], "note")]);
    byId("older").hidden = listed.next === null;
}

/** @param {Entry} entry */
function item(entry) {
    const facts = [
        entry.parts > 1 && counted(entry.parts, "part"),
        entry.test && entry.interrupted && !entry.recording && "interrupted",
        entry.recording ? "being recorded" : entry.downloaded ? "downloaded" : "not downloaded",
    ];
    const lines = [dateAndLength(entry), facts.filter(Boolean).join(", ")].map((line) => make("small", [line]));
    return make("li", [Object.assign(make("a", [titleOf(entry), ...lines]), { href: hashOf(entry.number) })]);
}

on("older", "click", async () => {
    /** @type {{ results: Entry[], next: number | null }} */
    const { results, next } = await get(`results?from=${listed.next}`);
    const last = Number(listed.entries.at(-1)?.number ?? Infinity);
    listed.entries.push(...results.filter(({ number }) => Number(number) < last));
    listed.next = next;
});

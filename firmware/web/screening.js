import { described, get } from "./device.js";
import { fill, make, say, tableOf } from "./dom.js";
import { showEvents } from "./events.js";
import { drawHead, notWorn } from "./head.js";

const EVENTS_SHOWN = 10;

/** @type {Record<string, import("./head.js").Site["grade"]>} */
const GRADES = { good: "good", spoiled: "fair", bad: "poor" };

/** @typedef {{ name: string, verdict: string | null, cause: string | null }} Judged */

/**
 * @param {Judged} channel
 * @param {boolean} isEeg Of the others, only the contact is checked.
 * @param {import("./device.js").Status["signal"]} signal
 * @returns {import("./head.js").Site}
 */
function site({ name, verdict, cause }, isEeg, { state, lead_off, not_worn }) {
    if (not_worn.includes(name)) {
        return notWorn(name);
    }
    if (lead_off.includes(name)) {
        return { name, text: "off", grade: "poor" };
    }
    if (verdict === null) {
        return isEeg || state !== "running"
            ? { name, text: "?", grade: "unknown" }
            : { name, text: "on", grade: "good" };
    }
    return { name, text: verdict === "good" ? verdict : (cause ?? verdict), grade: GRADES[verdict] ?? "unknown" };
}

/** @param {import("./device.js").Status} status */
export async function showScreening(status) {
    /** @type {{ channels: Judged[], advice: string[], faults: { title: string, channels: string[] }[] }} */
    const { channels, advice, faults } = await get("screening");
    const isEeg = described.channels.map(({ kind }) => kind === "eeg");
    drawHead(
        "verdicts",
        channels.map((channel, at) => site(channel, isEeg[at], status.signal)),
    );
    const worn = channels.filter(({ name }, at) => isEeg[at] && !status.signal.not_worn.includes(name));
    const good = worn.filter(({ verdict }) => verdict === "good").length;
    const others = isEeg.includes(false) ? " Those that are not EEG are checked for contact only." : "";
    say("screening-summary", `Good channels: ${good} of ${worn.length}.${others}`);
    fill(
        "advice",
        advice.map((sentence) => make("li", [sentence])),
    );
    const lasting = faults.map(({ title, channels }) => [title, channels.join(", ")]);
    fill("faults", [tableOf(["Lasting now", "On"], lasting)]);
    await showEvents("events", status, { waves: false, most: EVENTS_SHOWN });
}

// What is in sight in every view: whether the device records, the way to stop it, and its warnings.
import { ask, on } from "./actions.js";
import { send } from "./device.js";
import { byId, fill, make, say } from "./dom.js";
import { hashOf, titleOf } from "./recording.js";
import { clock, length } from "./words.js";

/** @type {import("./device.js").Status | null} */
let shown = null;

/** @param {string} state @param {string[]} warnings */
function show(state, warnings) {
    say("state", state);
    byId("state").classList.toggle("on", shown?.recording === true);
    byId("stop").hidden = !shown?.recording;
    fill(
        "warnings",
        warnings.map((text) => make("li", [text], "warning")),
    );
}

/** @param {import("./device.js").Status} status */
export function showStatus(status) {
    shown = status;
    say("source", status.source ?? "");
    show(
        status.recording ? `Recording ${clock(status.elapsed_s)}` : "Not recording",
        status.warnings.map(({ text }) => text),
    );
}

/** Nothing that the device said before is known to hold. @param {string} state @param {string[]} warnings */
export function showNoStatus(state, warnings = []) {
    shown = null;
    show(state, warnings);
}

on("stop", "click", async () => {
    const { id, number, mode, test, subject, elapsed_s } = /** @type {NonNullable<typeof shown>} */ (shown);
    const question = `Stop ${titleOf({ kind: mode, test, number, subject })}?\nIt has run for ${length(elapsed_s)}.`;
    if (await ask(question, "Stop", () => !shown || (shown.recording && shown.id === id))) {
        await send("DELETE", `recording?id=${id}`);
        location.hash = hashOf(number);
    }
});

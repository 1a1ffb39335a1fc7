// What is in sight in every view: whether the device records, the way to stop it, and its warnings.
import { ask, on } from "./actions.js";
import { send } from "./device.js";
import { byId, fill, make, say } from "./dom.js";
import { clock } from "./words.js";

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
    const run = shown?.run;
    if (await ask("Stop the recording?", "Stop", () => !shown || (shown.recording && shown.run === run))) {
        await send("DELETE", "recording");
        location.hash = "morning";
    }
});

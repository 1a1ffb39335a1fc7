import { get, send } from "./device.js";
import { ask, byId, clock, control, fill, losses, make, on, say } from "./dom.js";
import { showEvents } from "./events.js";
import { showHypnogram } from "./hypnogram.js";
import { followTraces } from "./traces.js";

/** @type {Record<string, string>} */
const STAGE_WORDS = {
    W: "Awake",
    N1: "N1, drowsy",
    N2: "N2, light sleep",
    N3: "N3, deep sleep",
    R: "REM sleep",
    "?": "No usable signal",
};

/** @type {Record<string, string>} */
const STATE_WORDS = { baseline: "Taking the baseline", rest: "At rest", task: "At a mental task" };

const MARKERS_SHOWN = 5;
const WAVES_SHOWN = 5;

/** The heading, and the note under it. @param {import("./device.js").Status} status */
function headline(status) {
    const { recording, mode, stage, confidence, mental_state } = status;
    const lost = losses(status);
    if (!recording) {
        return ["Not recording", "Start a recording under Set-up."];
    }
    if (status.warnings.some(({ code }) => code === "layout")) {
        return ["Recording", `Nothing is analysed. ${lost}`];
    }
    if (mode !== "sleep") {
        return [STATE_WORDS[mental_state ?? ""] ?? "Recording", `Sleep is not staged in this recording. ${lost}`];
    }
    if (!stage) {
        return ["Recording", "The first stage comes after 30 s."];
    }
    return [STAGE_WORDS[stage], confidence ? `Confidence ${Math.round(confidence * 100)} %. ${lost}` : lost];
}

/** @param {import("./device.js").Status} status */
export async function showNight(status) {
    const { recording, mode } = status;
    const [heading, note] = headline(status);
    say("stage", heading);
    say("stage-note", note);
    byId("hypnogram").hidden = mode !== "sleep";
    for (const id of ["stop", "marker", "add-marker"]) {
        control(id).disabled = !recording;
    }

    const live = !status.leaves_out.includes("live signal");
    byId("traces").hidden = !live;
    byId("no-traces").hidden = live;
    followTraces();
    await showHypnogram("hypnogram", status);

    /** @type {{ markers: { onset_s: number, text: string }[] }} */
    const { markers } = await get("markers");
    fill(
        "markers",
        markers
            .slice(-MARKERS_SHOWN)
            .reverse()
            .map(({ onset_s, text }) => make("li", [make("span", [make("small", [clock(onset_s)]), text])])),
    );

    byId("waves").hidden = !recording || mode !== "sleep" || status.leaves_out.includes("sleep waves");
    if (!byId("waves").hidden) {
        await showEvents("waves", status, { waves: true, most: WAVES_SHOWN });
    }
}

on("mark", "submit", async () => {
    await send("POST", "markers", { text: control("marker").value });
    control("marker").value = "";
});
on("stop", "click", async () => {
    if (await ask("Stop the recording?", "Stop")) {
        await send("DELETE", "recording");
        location.hash = "morning";
    }
});

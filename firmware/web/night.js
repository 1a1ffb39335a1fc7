import { on } from "./actions.js";
import { send } from "./device.js";
import { byId, control, fill, make, say } from "./dom.js";
import { showEvents } from "./events.js";
import { limitedField } from "./fields.js";
import { drawHypnogram } from "./hypnogram.js";
import { fetchLatest, fetchMarkers, fetchStages } from "./recording.js";
import { timeline } from "./timeline.js";
import { followTraces } from "./traces.js";
import { losses } from "./words.js";

/** @typedef {import("./device.js").Status} Status */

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

const MARKER_BYTES = 120;
const MARKERS_SHOWN = 5;
const WAVES_SHOWN = 5;

/** Unwatched for this long, the device may have restarted, and lost the last of what it had told. */
const UNWATCHED_MS = 30_000;

const note = limitedField("marker", "marker", MARKER_BYTES);

/** @param {string} of @param {import("./recording.js").Recording} recording */
const newNight = (of, recording) => ({
    of,
    recording,
    seen: 0,
    epochs: -1,
    staged: { stages: "", final: 0 },
    marked: { markers: /** @type {import("./recording.js").Marker[]} */ ([]), next: 0 },
});

/** @type {ReturnType<typeof newNight> | null} */
let night = null;

/** The recording in view, which its markers name. @type {number | null} */
let shownId = null;

/** Asks only for what is new. @param {Status} status */
async function follow(status) {
    const of = [status.id, status.file, status.card.state, status.unix_s === null].join();
    if (of !== night?.of || status.epochs < night.epochs || Date.now() - night.seen > UNWATCHED_MS) {
        night = newNight(of, await fetchLatest(status));
    }
    if (status.epochs !== night.epochs) {
        night.staged = await fetchStages("", night.staged);
        night.epochs = status.epochs;
    }
    await fetchMarkers("", night.marked);
    night.recording.seconds = status.elapsed_s;
    night.seen = Date.now();
    return night;
}

/** The heading, and the note under it. @param {Status} status @param {boolean} hasGaps */
function headline(status, hasGaps) {
    const { recording, mode, stage, confidence, mental_state } = status;
    const lost = losses(status, hasGaps);
    if (!recording) {
        return ["Not recording", "Start one under Set-up. Earlier ones are under Recordings."];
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

/** @param {Status} status */
export async function showNight(status) {
    const { recording, mode, lights } = status;
    shownId = status.id;
    byId("lights").hidden = byId("hypnogram").hidden = !recording || mode !== "sleep";
    control("lights-off").disabled = lights === "off";
    control("lights-on").disabled = lights === "on";
    control("marker").disabled = control("add-marker").disabled = !recording;
    byId("live").hidden = status.leaves_out.includes("live signal");
    followTraces();

    const known = recording ? await follow(status) : null;
    const [heading, remark] = headline(status, status.resumed || Boolean(known?.recording.gaps.length));
    say("stage", heading);
    say("stage-note", remark);
    fill("markers", known ? latestMarkers(known) : []);
    if (known && mode === "sleep") {
        drawHypnogram(byId("hypnogram"), known.recording, known.staged.stages, known.marked.markers);
    }

    byId("waves").hidden = !recording || mode !== "sleep" || status.leaves_out.includes("sleep waves");
    if (!byId("waves").hidden) {
        await showEvents("waves", status, { waves: true, most: WAVES_SHOWN });
    }
}

/** @param {ReturnType<typeof newNight>} known */
function latestMarkers({ recording, marked }) {
    const { time } = timeline(recording);
    return marked.markers
        .slice(-MARKERS_SHOWN)
        .reverse()
        .map(({ onset_s, text }) => make("li", [make("span", [make("small", [time(onset_s)]), text])]));
}

/** @param {string} text */
const mark = (text) => send("POST", "markers", { text, id: shownId });

on("lights-off", "click", () => mark("lights off"));
on("lights-on", "click", () => mark("lights on"));
on("mark", "submit", async () => {
    const text = note.read();
    await mark(text);
    note.clear(text);
});

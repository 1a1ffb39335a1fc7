import { on } from "./actions.js";
import { get, send } from "./device.js";
import { byId, control, fill, make, say } from "./dom.js";
import { showEvents } from "./events.js";
import { showHypnogram } from "./hypnogram.js";
import { followTraces } from "./traces.js";
import { clock, counted, losses } from "./words.js";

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
    for (const id of ["marker", "add-marker"]) {
        control(id).disabled = !recording;
    }

    byId("live").hidden = status.leaves_out.includes("live signal");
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

/** @param {string} text */
const bytesOf = (text) => new TextEncoder().encode(text).length;

const markerText = () => control("marker").value.replace(/\p{Cc}/gu, " ");

/** The device counts bytes, so the room is told in characters as wide as the widest typed so far. */
function showRoom() {
    const characters = [...markerText()];
    const room = MARKER_BYTES - bytesOf(markerText());
    let tooMany = 0;
    for (let over = -room; over > 0; over -= bytesOf(characters.at(-tooMany) ?? "")) {
        tooMany++;
    }
    const more = Math.floor(room / Math.max(1, ...characters.map(bytesOf)));
    const note = tooMany ? `Too long by ${counted(tooMany, "character")}.` : `Room for ${counted(more, "character")}.`;
    byId("marker-room").textContent = characters.length ? note : "";
    byId("marker").ariaInvalid = String(tooMany > 0);
}

byId("marker").addEventListener("input", showRoom);
on("mark", "submit", async () => {
    const text = markerText();
    if (bytesOf(text) > MARKER_BYTES) {
        throw new Error("The marker was not saved: it is too long. Shorten it, and mark again.");
    }
    await send("POST", "markers", { text });
    if (markerText() === text) {
        control("marker").value = "";
        showRoom();
    }
});

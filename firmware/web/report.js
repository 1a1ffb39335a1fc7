// A recording's results as headings, figures and tables. The page shows them, and saves the same.
import { get } from "./device.js";
import { figuresOf, make, tableOf } from "./dom.js";
import { dateAndLength, fetchMarkers, fetchStages, titleOf } from "./recording.js";
import { answerTables, isPartOfTest } from "./scores.js";
import { timeline } from "./timeline.js";
import { length, losses, percent, span } from "./words.js";

/** @typedef {import("./recording.js").Recording} Recording */

const BANDS = ["theta", "alpha", "beta", "gamma"];

/** @type {Record<string, string>} */
const ENDINGS = {
    battery: "It ended because the battery was empty.",
    power: "It ended because the power failed.",
    abandoned: "The device ended it, since the page that ran the test had gone.",
};

const note = (/** @type {string} */ text) => make("p", [text], "note");

/** @param {string} heading @param {HTMLElement} table It is left out if it is empty. */
const headed = (heading, table) => (table.children.length ? [make("h3", [heading]), table] : []);

/** @param {Recording} recording @param {string} which "number=N", or empty for the latest recording. */
export async function makeReport(recording, which) {
    const { kind, test } = recording;
    const markers = kind ? await fetchMarkers(which) : [];
    const { stages } = kind === "sleep" ? await fetchStages(which) : { stages: "" };
    const query = which && `?${which}`;
    const { time } = timeline(recording);
    const marked = markers
        .filter((marker) => !test || !isPartOfTest(marker))
        .sort((one, other) => one.onset_s - other.onset_s);
    const results = [
        ...(kind === "sleep" ? night(recording, stages, await get(`statistics${query}`)) : []),
        ...(kind === "screen" ? screening(recording) : []),
        ...(test ? answerTables(markers) : []),
        ...(kind === "task" ? powers(await get(`tasks${query}`)) : []),
    ];
    const others = [
        ...headed("Gaps", gaps(recording)),
        ...headed(
            "Markers",
            tableOf(
                ["At", "Marker"],
                marked.map(({ onset_s, text }) => [time(onset_s), text]),
                "prose",
            ),
        ),
        ...(kind === "task" ? headed("Channels", channels(recording)) : []),
    ];
    return {
        recording,
        stages,
        markers,
        title: title(recording),
        columns: [make("div", results), make("div", others)],
    };
}

/** @param {Recording} recording */
function title(recording) {
    const { kind, test, device, interrupted, ended, recording: underWay } = recording;
    const doubts = [
        test && interrupted && !underWay && "Interrupted: this test did not run through in one go.",
        ENDINGS[ended ?? ""],
        !recording.parts && "The card has no file of it to give, so these results come from the device's memory.",
    ].filter(Boolean);
    const notes = [
        `${dateAndLength(recording)}${device ? `, on ${device}` : ""}.`,
        underWay && "Still recording.",
        kind ? losses(recording, recording.gaps.length > 0) : "The card has no results of it, only its signal.",
    ];
    return [
        make("h2", [titleOf(recording)]),
        note(notes.filter(Boolean).join(" ")),
        ...(doubts.length ? [make("p", [doubts.join(" ")], "warning")] : []),
    ];
}

/** @param {Recording} recording @param {string} stages @param {Record<string, any>} statistics */
function night(recording, stages, statistics) {
    const { lights_off_s: off, lights_on_s: lightsOn, recording_s: whole } = statistics;
    const { time, cuts } = timeline(recording);
    const plot = stages ? [Object.assign(make("canvas", [], "hypnogram"), { role: "img" })] : [];
    const bounds = [
        `The figures run from ${off === null ? "the start" : `lights off at ${time(off)}`}`,
        ` to ${lightsOn === null ? "the end" : `lights on at ${time(lightsOn)}`}`,
        cuts.length ? ", without the time that the power was off." : ".",
        recording.recording ? " They leave out the last ten minutes, whose stages are not final." : "",
    ].join("");
    if (!(whole > 0)) {
        return [...plot, note(stages ? `There are no figures. ${bounds}` : "It has no sleep stages.")];
    }
    return [
        ...plot,
        note(bounds),
        figuresOf([
            ["Sleep", span(statistics.sleep_s)],
            ["Efficiency", percent(statistics.efficiency)],
            ["Time to fall asleep", span(statistics.sleep_latency_s)],
            ["From then to REM", span(statistics.rem_latency_s)],
            ["Awake after that", span(statistics.wake_after_onset_s)],
            ["Awakenings", String(statistics.awakenings)],
        ]),
        tableOf(
            ["Stage", "Time", "Share"],
            Object.entries(statistics.stage_s).map(([stage, seconds]) => [
                stage === "?" ? "No signal" : stage,
                span(seconds),
                percent(seconds / whole),
            ]),
        ),
    ];
}

/** @param {Recording} recording */
function gaps(recording) {
    const { time } = timeline(recording);
    return tableOf(
        ["From", "Cause", "Length"],
        recording.gaps.map(({ cause, onset_s, duration_s }) => [
            // At its onset the clock has jumped already.
            time(Math.max(0, onset_s - 0.001)),
            cause === "power" ? "Power cut" : "Not saved to the card",
            duration_s === null ? "unknown" : length(duration_s),
        ]),
    );
}

/** @param {Recording} recording */
function screening(recording) {
    const judged = recording.channels.filter(({ verdict }) => verdict !== null);
    const named = (/** @type {string} */ wanted) =>
        judged.flatMap(({ name, verdict }) => (verdict === wanted ? name : [])).join(", ");
    const [bad, spoiled] = [named("bad"), named("spoiled")];
    const good = judged.filter(({ verdict }) => verdict === "good").length;
    const others = `${bad && ` Bad: ${bad}.`}${spoiled && ` Spoiled: ${spoiled}.`}`;
    const verdict = `Good channels: ${good} of ${judged.length}.${others}`;
    return [make("p", [judged.length ? verdict : "No channel was judged."]), channels(recording)];
}

/** @param {Recording} recording */
const channels = (recording) =>
    tableOf(
        ["Channel", "Verdict", "Usable", "Lost to"],
        recording.channels.map(({ name, verdict, usable, cause }) =>
            verdict === null
                ? [name, "not judged", "", ""]
                : [name, verdict, percent(usable), cause === null || cause === "none" ? "" : cause],
        ),
    );

/** @typedef {{ name: string, seconds: number, power_uv2: Record<string, number | null> }} TaskPowers */

/** @param {{ channels: string[], tasks: TaskPowers[] }} reply */
function powers({ channels: compared, tasks }) {
    const measured = tasks.filter(({ seconds }) => seconds > 0);
    const method = compared.length
        ? `Means over the clean seconds of the same channels in every task: ${compared.join(", ")}.`
        : "No channel had clean seconds in every task, so the tasks cannot be compared.";
    const table = tableOf(
        ["Task", "Theta", "Alpha", "Beta", "Gamma"],
        measured.map(({ name, power_uv2 }) => [name, ...BANDS.map((band) => power_uv2[band]?.toFixed(1) ?? "none")]),
    );
    return measured.length
        ? [...headed("Band power, µV²", table), note(method)]
        : [note("No band powers were measured.")];
}

import { on } from "./actions.js";
import { get, Refusal, send, startRecording } from "./device.js";
import { byId, control, pause, say, table } from "./dom.js";
import { makeTasks } from "./questions.js";

const QUESTION_MS = 10_000;
const MOST_TRIES = 30;

/** @type {Record<string, string>} */
const ANSWERS = { y: "yes", n: "no", " ": "pass" };

/** @typedef {{ task: string, text: string, right: string, answer: string, milliseconds: number }} Result */

/** @type {((answer: string) => void) | null} */
let takeAnswer = null;
let running = false;
let sending = Promise.resolve();
let unsent = 0;

/** Tries again through a break in the Wi-Fi, and says whether it worked. @param {() => Promise<unknown>} request */
async function insist(request) {
    for (let tries = unsent ? 1 : MOST_TRIES; tries > 0; tries--) {
        try {
            await request();
            return true;
        } catch (error) {
            if (error instanceof Refusal && error.status < 500) {
                break;
            }
            await pause(1000);
        }
    }
    return false;
}

/**
 * Markers go out in order and say how old they are, so a delay does not move them.
 * @param {string} text
 * @param {object} [fields]
 */
function mark(text, fields) {
    const made = performance.now();
    sending = sending.then(async () => {
        const sent = await insist(() =>
            send("POST", "markers", { text, ...fields, ago_ms: Math.round(performance.now() - made) }),
        );
        unsent += sent ? 0 : 1;
    });
}

/**
 * Shows a cue for its whole time, answered or not.
 * @param {string} step
 * @param {{ text: string, colour?: string }} cue
 * @param {number} milliseconds
 */
async function show(step, { text, colour }, milliseconds) {
    say("test-step", step);
    say("question", text);
    say("taken", "");
    byId("figure").hidden = !colour;
    byId("figure").style.background = colour ?? "";
    const end = performance.now() + milliseconds;
    for (let left = milliseconds; running && left > 0; left = end - performance.now()) {
        byId("time-left").setAttribute("value", String(left / milliseconds));
        await pause(Math.min(left, 200));
    }
}

/** @param {string} task @param {string} step @param {import("./questions.js").Question} question */
async function askQuestion(task, step, question) {
    const shown = performance.now();
    const result = { task, text: question.text, right: question.yes ? "yes" : "no", answer: "none", milliseconds: 0 };
    takeAnswer = (answer) => {
        takeAnswer = null;
        Object.assign(result, { answer, milliseconds: Math.round(performance.now() - shown) });
        const verdict = answer === "pass" ? "" : answer === result.right ? ", correct" : ", wrong";
        mark(`answer ${answer}${verdict}, ${result.milliseconds} ms`);
        say("taken", `Taken: ${answer}`);
    };
    mark(`cue ${question.text.replace("\n", " ")}`);
    await show(step, question, QUESTION_MS);
    takeAnswer = null;
    return result;
}

async function runTest() {
    /** @type {Result[]} */
    const results = [];
    byId("answers").style.visibility = "hidden";
    const baseline = 1000 * control("baseline").valueAsNumber;
    mark("baseline", { task: "baseline", duration_ms: baseline });
    await show("Baseline", { text: "Relax and keep still, with your eyes on this line." }, baseline);
    byId("answers").style.visibility = "";
    for (const { name, questions } of makeTasks(control("questions").valueAsNumber, !control("no-colour").checked)) {
        for (let at = 0; running && at < questions.length; at++) {
            if (at === 0) {
                mark(name, { task: name, duration_ms: questions.length * QUESTION_MS });
            }
            const result = await askQuestion(name, `${name}, ${at + 1} of ${questions.length}`, questions[at]);
            results.push(...(running || result.answer !== "none" ? [result] : []));
        }
    }
    mark(running ? "test ended" : "test broken off", { task: "none" });
    return results;
}

/** @param {Result[]} results */
function showAnswers(results) {
    const seconds = (/** @type {Result[]} */ some) =>
        some.length
            ? `${(some.reduce((sum, result) => sum + result.milliseconds, 0) / some.length / 1000).toFixed(2)} s`
            : "none";
    table(
        "scores",
        ["Task", "Asked", "Wrong", "No answer", "Mean time"],
        [...new Set(results.map(({ task }) => task))].map((task) => {
            const asked = results.filter((result) => result.task === task);
            const answered = asked.filter(({ answer }) => answer === "yes" || answer === "no");
            const wrong = answered.filter(({ answer, right }) => answer !== right);
            return [
                task,
                ...[asked.length, wrong.length, asked.length - answered.length].map(String),
                seconds(answered),
            ];
        }),
    );
    table(
        "review",
        ["Question", "Right", "Given"],
        results.map(({ text, right, answer }) => [text, right, answer]),
    );
}

async function showPowers() {
    const bands = ["theta", "alpha", "beta", "gamma"];
    /** @type {{ tasks: { name: string, seconds: number, power_uv2: Record<string, number | null> }[] }} */
    const { tasks } = await get("tasks");
    table(
        "powers",
        ["Task", "Theta", "Alpha", "Beta", "Gamma"],
        tasks.map(({ name, power_uv2 }) => [name, ...bands.map((band) => power_uv2[band]?.toFixed(1) ?? "none")]),
    );
    const method = tasks.length
        ? "Means over the clean seconds of all EEG channels."
        : "This device's profile measures no band powers.";
    const doubt = unsent ? ` ${unsent} markers did not reach the recording, so these figures may be off.` : "";
    say("powers-note", method + doubt);
}

/** @param {string} shown */
function showPart(shown) {
    /** @type {HTMLDialogElement} */ (byId("test-run"))[shown === "test-run" ? "showModal" : "close"]();
    byId("test-results").hidden = shown !== "test-results";
    byId(shown).focus();
}

on("test-form", "submit", async () => {
    if ((await get("status")).recording) {
        throw new Error("A recording is under way. Stop it first: the test makes one of its own.");
    }
    await startRecording({ mode: "task", baseline_s: control("baseline").valueAsNumber });
    const awake = navigator.wakeLock?.request().catch(() => null);
    [running, unsent] = [true, 0];
    showPart("test-run");
    showAnswers(await runTest());
    running = false;
    table("powers", [], []);
    say("powers-note", "Waiting for the device.");
    showPart("test-results");
    (await awake)?.release();
    await sending;
    await insist(() => send("DELETE", "recording"));
    await showPowers();
});
on("end-test", "click", () => {
    running = false;
});
for (const button of byId("answers").querySelectorAll("button")) {
    button.addEventListener("click", () => takeAnswer?.(ANSWERS[button.value]));
}
addEventListener("keydown", (event) => {
    const answer = ANSWERS[event.key?.toLowerCase()];
    if (running && event.key === "Escape") {
        running = false;
    } else if (running && answer && !byId("test-view").hidden && !event.ctrlKey && !event.metaKey && !event.altKey) {
        event.preventDefault();
        if (!event.repeat) {
            takeAnswer?.(answer);
        }
    }
});
addEventListener("beforeunload", (event) => running && event.preventDefault());

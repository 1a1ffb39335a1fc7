// Runs the cued test. It fills the screen, so it is either seen or paused; its results are read back from the device.
import { complain, on } from "./actions.js";
import { send, startRecording, stored } from "./device.js";
import { byId, control, pause, say } from "./dom.js";
import { limitedField, SUBJECT_BYTES } from "./fields.js";
import { makeTasks } from "./questions.js";
import { hashOf } from "./recording.js";
import { CUE } from "./scores.js";
import { Tether } from "./tether.js";
import { counted } from "./words.js";

const QUESTION_MS = 10_000;
const TICK_MS = 200;

/** The device ends a test that it has not heard from for this long. A paused one says nothing. */
const ABANDON_AFTER_S = 60;

/** A shorter break in the Wi-Fi is ridden out: the device puts late markers where they belong. */
const LONGEST_SILENCE_MS = 30_000;

/** A page that has not run for this long, as under a closed lid, has not been seen either. */
const LONGEST_STALL_MS = 8000;

/** @type {Record<string, string>} */
const ANSWERS = { y: "yes", n: "no", " ": "pass" };

/**
 * @typedef {object} Test
 * @property {Tether} tether
 * @property {number | null} number Its recording's.
 * @property {boolean} isAsking False once only its markers have yet to go out.
 * @property {boolean} isBrokenOff
 * @property {string} pausedBy
 * @property {string} warnings The device's.
 */

const screen = /** @type {HTMLDialogElement} */ (byId("test-run"));
const subject = limitedField("test-subject", "subject code", SUBJECT_BYTES);

/** @type {Test | null} */
let current = null;
/** @type {((answer: string) => void) | null} */
let takeAnswer = null;

/** The test that this tab was running when it was reloaded. */
let orphan = Number(stored(() => sessionStorage.getItem("test")));

/** @param {Test} test */
const isOver = (test) => test.isBrokenOff || test.tether.hasEnded;

/** @param {string} step @param {{ text: string, colour?: string }} cue @param {"answers" | "go-on" | ""} buttons */
function put(step, { text, colour }, buttons) {
    say("test-step", step);
    say("question", text);
    say("taken", "");
    byId("figure").hidden = !colour;
    byId("figure").style.background = colour ?? "";
    screen.dataset.buttons = buttons;
}

/** @param {Test} test */
const warn = ({ tether, warnings }) =>
    say("test-warning", tether.isSilent ? "No answer from the device. Answers are kept, and sent later." : warnings);

/** Leaves the cue up for its time. @param {Test} test @param {number} milliseconds @returns The time not shown. */
async function hold(test, milliseconds) {
    const end = performance.now() + milliseconds;
    let left = milliseconds;
    while (left > 0) {
        test.pausedBy ||= document.hidden ? "the page was out of sight" : "";
        test.pausedBy ||= test.tether.silentMs >= LONGEST_SILENCE_MS ? "the device did not answer" : "";
        if (test.pausedBy || isOver(test)) {
            break;
        }
        test.tether.keepAlive();
        warn(test);
        byId("time-left").setAttribute("value", String(left / milliseconds));
        const before = Date.now();
        await pause(Math.min(left, TICK_MS));
        test.pausedBy ||= Date.now() - before > LONGEST_STALL_MS ? "the page stood still" : "";
        left = test.pausedBy ? left : end - performance.now();
    }
    return left;
}

/** @param {Test} test @param {string} reason */
function interrupt(test, reason) {
    test.pausedBy ||= reason;
    if (screen.dataset.buttons !== "go-on") {
        takeAnswer = null;
        test.tether.mark("test paused", { task: "none", test: "paused" });
        put("Paused", { text: `Paused: ${test.pausedBy}.\nAfter a minute, the device ends the test.` }, "go-on");
    }
}

/** @param {Test} test @returns Whether it was paused. */
async function sitOutPause(test) {
    if (!test.pausedBy || isOver(test)) {
        return false;
    }
    interrupt(test, "");
    while (test.pausedBy && !isOver(test)) {
        warn(test);
        await pause(TICK_MS);
    }
    return true;
}

/**
 * A question stays for its whole time, answered or not. One that is cut short before its answer is not scored.
 * @param {Test} test @param {string} step @param {import("./questions.js").Question} question
 */
async function askQuestion(test, step, question) {
    const shown = performance.now();
    const right = question.yes ? "yes" : "no";
    put(step, question, "answers");
    test.tether.mark(CUE + question.text.replace("\n", " "));
    takeAnswer = (answer) => {
        takeAnswer = null;
        const answer_ms = Math.round(performance.now() - shown);
        const verdict = answer === "pass" ? "" : answer === right ? ", correct" : ", wrong";
        test.tether.mark(`answer ${answer}${verdict}, ${answer_ms} ms`, { answer, right, answer_ms });
        say("taken", `Taken: ${answer}`);
    };
    if ((await hold(test, QUESTION_MS)) <= 0 && takeAnswer !== null) {
        test.tether.mark("answer none", { answer: "none", right });
    }
    takeAnswer = null;
}

/** @param {Test} test @param {number} baselineMs @param {ReturnType<typeof makeTasks>} tasks */
async function runTest(test, baselineMs, tasks) {
    for (let left = baselineMs; left > 0 && !isOver(test); await sitOutPause(test)) {
        test.tether.mark("baseline", { task: "baseline", duration_ms: Math.round(left) });
        put("Baseline", { text: "Relax and keep still, with your eyes on this line." }, "");
        left = await hold(test, left);
    }
    for (const { name, questions } of tasks) {
        for (let at = 0, begins = true; !isOver(test) && at < questions.length; at++) {
            if (begins) {
                test.tether.mark(name, { task: name, duration_ms: (questions.length - at) * QUESTION_MS });
            }
            await askQuestion(test, `${name}, ${at + 1} of ${questions.length}`, questions[at]);
            begins = await sitOutPause(test);
        }
    }
    const isDone = !isOver(test);
    test.tether.mark(isDone ? "test ended" : "test broken off", { task: "none", ...(isDone && { test: "done" }) });
}

/** The user may leave while the device is silent; the markers still go out. @param {Test} test */
async function finish(test) {
    put("Over", { text: "The test is over.\nWaiting for the device to take its answers." }, "");
    [test.isAsking, test.isBrokenOff] = [false, false];
    test.tether.release().then(() => {
        if (test.tether.lostMarkers) {
            complain(
                `The device refused ${counted(test.tether.lostMarkers, "marker")} of the test: they are not scored.`,
            );
        }
    });
    while (!isOver(test) && screen.open) {
        warn(test);
        await pause(TICK_MS);
    }
}

/** At every poll, whatever the view. @param {import("./device.js").Status} status */
export async function watchTest({ id, number, recording, warnings }) {
    control("begin-test").disabled = recording;
    byId("test-busy").hidden = !recording;
    if (current) {
        current.warnings = warnings.map(({ text }) => text).join(" ");
        current.number = id === current.tether.id ? number : current.number;

        // This status may be older than the test, so the device is asked.
        await (id === current.tether.id && recording ? null : current.tether.hail());
    } else if (orphan) {
        if (id === orphan) {
            await (recording && send("DELETE", `recording?id=${id}`));
            location.hash = hashOf(number);
        }
        orphan = 0;
        stored(() => sessionStorage.removeItem("test"));
    }
}

on("test-form", "submit", async () => {
    const [code, baseline] = [subject.read(), control("baseline").valueAsNumber];
    const tasks = makeTasks(control("questions").valueAsNumber, !control("no-colour").checked);
    const { id, number } = await startRecording(code, {
        mode: "task",
        baseline_s: baseline,
        abandon_after_s: ABANDON_AFTER_S,
    });
    subject.clear(code);
    stored(() => sessionStorage.setItem("test", String(id)));
    const awake = navigator.wakeLock?.request().catch(() => null);
    const tether = new Tether(Number(id));
    const test = { tether, number, isAsking: true, isBrokenOff: false, pausedBy: "", warnings: "" };
    current = test;
    screen.showModal();
    screen.focus();
    await runTest(test, 1000 * baseline, tasks);
    await finish(test);
    current = null;
    stored(() => sessionStorage.removeItem("test"));
    screen.close();
    location.hash = hashOf(test.number);
    (await awake)?.release();
});
on("go-on", "click", async () => {
    const test = current;
    if (test && (await test.tether.hail()) && !document.hidden) {
        test.pausedBy = "";
        screen.focus();
    }
});

function breakOff() {
    if (current) {
        current.isBrokenOff = true;
    }
}

byId("end-test").addEventListener("click", breakOff);
screen.addEventListener("close", breakOff);
for (const button of byId("answers").querySelectorAll("button")) {
    button.addEventListener("click", () => takeAnswer?.(ANSWERS[button.value]));
}
addEventListener("keydown", (event) => {
    const answer = ANSWERS[event.key?.toLowerCase()];
    const takesKeys = screen.open && screen.dataset.buttons === "answers";
    if (takesKeys && answer && !event.ctrlKey && !event.metaKey && !event.altKey) {
        event.preventDefault();
        if (!event.repeat) {
            takeAnswer?.(answer);
        }
    }
});

// A hidden tab's timers may not run, so the pause cannot wait for the next tick.
document.addEventListener("visibilitychange", () => {
    if (document.hidden && current?.isAsking && !current.pausedBy) {
        interrupt(current, "the page was out of sight");
    }
});
addEventListener("beforeunload", (event) => current && event.preventDefault());

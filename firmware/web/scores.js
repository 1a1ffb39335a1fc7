// A cued test's answers, read back from its markers: an answer belongs to the cue before it, and that to a task.
import { make, tableOf } from "./dom.js";

/** @typedef {import("./recording.js").Marker} Marker */
/** @typedef {Marker & { task: string, question: string }} Answer */

export const CUE = "cue ";

/** @param {Marker} marker */
export const isPartOfTest = ({ text, answer }) => answer !== null || text.startsWith(CUE);

/** A cue that was cut short has no answer, not even "none", and so is not scored. @param {Marker[]} markers */
function answersIn(markers) {
    /** @type {Answer[]} */
    const answers = [];
    let [task, question] = ["", ""];
    for (const marker of markers) {
        if (marker.answer !== null) {
            answers.push({ ...marker, task, question });
            question = "";
        } else if (marker.text.startsWith(CUE)) {
            question = marker.text.slice(CUE.length);
        } else if (marker.duration_s) {
            task = marker.text;
        }
    }
    return answers;
}

/** @param {Answer[]} answers */
function meanTime(answers) {
    const milliseconds = answers.reduce((sum, { answer_ms }) => sum + Number(answer_ms), 0);
    return answers.length ? `${(milliseconds / answers.length / 1000).toFixed(2)} s` : "none";
}

/** @param {Answer} answer */
const isGiven = ({ answer }) => answer === "yes" || answer === "no";

/** @param {Marker[]} markers */
export function answerTables(markers) {
    const answers = answersIn(markers);
    if (answers.length === 0) {
        return [make("p", ["No question was shown."], "note")];
    }
    const scores = [...new Set(answers.map(({ task }) => task))].map((task) => {
        const asked = answers.filter((answer) => answer.task === task);
        const given = asked.filter(isGiven);
        const wrong = given.filter(({ answer, right }) => answer !== right);
        return [task, ...[asked.length, wrong.length, asked.length - given.length].map(String), meanTime(given)];
    });
    const review = answers.map((one) => [
        one.question,
        String(one.right),
        String(one.answer),
        meanTime([one].filter(isGiven)),
    ]);
    return [
        make("h3", ["Answers"]),
        tableOf(["Task", "Asked", "Wrong", "No answer", "Mean time"], scores),
        make("details", [make("summary", ["Every question"]), tableOf(["Question", "Right", "Given", "Time"], review)]),
    ];
}

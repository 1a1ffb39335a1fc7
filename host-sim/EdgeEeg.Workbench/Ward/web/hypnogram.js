import { duration } from "./words.js";

const EPOCH_SECONDS = 30;
const EPOCHS_AN_HOUR = 120;
const ROWS = 5;

/** Each letter's stage, and the rows that it fills. "-" is an epoch that has not reached the ward. */
const LETTERS = [
    { letter: "-", stage: "-", top: 0, rows: ROWS },
    { letter: "?", stage: "?", top: 0, rows: ROWS },
    { letter: "W", stage: "W", top: 0, rows: 1 },
    { letter: "R", stage: "R", top: 1, rows: 1 },
    { letter: "1", stage: "N1", top: 2, rows: 1 },
    { letter: "2", stage: "N2", top: 3, rows: 1 },
    { letter: "3", stage: "N3", top: 4, rows: 1 },
];

/**
 * The time axis grows by whole hours.
 * @param {Element} picture An SVG.
 * @param {Element} axis
 * @param {number} firstEpoch
 * @param {string} stages
 */
export function drawHypnogram(picture, axis, firstEpoch, stages) {
    const width = Math.ceil(stages.length / EPOCHS_AN_HOUR) * EPOCHS_AN_HOUR;
    picture.setAttribute("viewBox", `0 0 ${width} ${ROWS}`);
    picture.replaceChildren(
        ...LETTERS.map(({ letter, stage, top, rows }) => {
            const runs = [...stages.matchAll(new RegExp(`[${letter}]+`, "g"))];
            const boxes = runs.map((run) => `M${run.index} ${top}h${run[0].length}v${rows}H${run.index}z`);
            const path = document.createElementNS("http://www.w3.org/2000/svg", "path");
            path.dataset.stage = stage;
            path.setAttribute("d", boxes.join(""));
            return path;
        }),
    );
    axis.replaceChildren(
        ...[firstEpoch, firstEpoch + width].map((epoch) => {
            const time = epoch % EPOCHS_AN_HOUR ? duration(epoch * EPOCH_SECONDS) : `${epoch / EPOCHS_AN_HOUR} h`;
            return Object.assign(document.createElement("span"), { textContent: time });
        }),
    );
}

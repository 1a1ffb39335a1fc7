import { surface } from "./dom.js";
import { timeline, timeOfDay } from "./timeline.js";
import { clock, counted, length } from "./words.js";

/** From the top of the plot down, by the API's letters. */
const ROWS = ["W", "R", "1", "2", "3"];
const SHORTEST_S = 600;
const TICKS_S = [120, 300, 600, 1800, 3600, 7200, 14_400, 43_200];
const DAY_S = 86_400;

/**
 * Stages by the clock. A gap is a hatched band, and a marker a triangle above the plot.
 * @param {HTMLElement} canvas
 * @param {import("./recording.js").Recording} recording
 * @param {string} stages
 * @param {import("./recording.js").Marker[]} markers
 */
export function drawHypnogram(canvas, recording, stages, markers) {
    const { pen, width, height, ink, dim, line, em } = surface(canvas);
    const { stretches, cuts, place, placeOfEpoch } = timeline(recording);
    const [left, top, bottom] = [2.2 * em, 0.8 * em, height - 1.6 * em];
    const end = Math.max(SHORTEST_S, placeOfEpoch(stages.length), place(recording.seconds ?? 0));
    const x = (/** @type {number} */ second) => left + ((width - left - em / 2) * second) / end;
    const y = (/** @type {string} */ stage) => top + ((ROWS.indexOf(stage) + 0.5) * (bottom - top)) / ROWS.length;
    canvas.ariaLabel =
        `Hypnogram of ${length(stages.length * recording.epoch_s)}, ` +
        `with ${counted(recording.gaps.length, "gap")} and ${counted(markers.length, "marker")}`;

    for (const stage of ROWS) {
        pen.fillStyle = dim;
        pen.fillText(stage < "A" ? `N${stage}` : stage, 0, y(stage));
        pen.fillStyle = line;
        pen.fillRect(left, y(stage), width, 0.5);
    }

    pen.fillStyle = dim;
    pen.textAlign = "center";
    const labelWidth = 4 * em;
    const step = TICKS_S.find((every) => x(every) - left >= labelWidth) ?? DAY_S * Math.ceil(end / DAY_S / 4);
    let free = 0;
    stretches.forEach(({ onset, place: from, wall }, at) => {
        const first = wall ?? onset;
        for (let tick = Math.ceil(first / step) * step; from + tick - first <= (cuts[at]?.from ?? end); tick += step) {
            const middle = x(from + tick - first);
            if (middle >= free && middle < width - 1.5 * em) {
                pen.fillRect(middle, bottom, 1, 3);
                pen.fillText(
                    (wall === null ? `+${clock(tick)}` : timeOfDay(tick)).slice(0, -3),
                    middle,
                    height - em / 2,
                );
                free = middle + labelWidth - 1;
            }
        }
    });

    const unsaved = recording.gaps
        .filter(({ cause }) => cause !== "power")
        .map(({ onset_s, duration_s: lasting }) => ({
            from: place(onset_s),
            to: lasting === null ? end : place(onset_s + lasting),
        }));
    for (const { from, to } of [...cuts, ...unsaved]) {
        for (let level = top; level < bottom; level += 4) {
            pen.fillRect(x(from), level, Math.max(2, x(to) - x(from)), 1);
        }
    }

    pen.fillStyle = ink;
    for (const { onset_s } of markers) {
        const middle = x(place(onset_s));
        pen.fill(new Path2D(`M${middle} ${top} l${-em / 3} ${-top} h${em / 1.5} z`));
    }

    pen.lineWidth = 1.25;
    stretches.forEach(({ epoch, place: start }, at) => {
        const part = stages.slice(epoch, stretches[at + 1]?.epoch);
        for (const { 0: run, index } of part.matchAll(/([WR123])\1*/g)) {
            const [from, to] = [index, index + run.length].map((count) => x(start + count * recording.epoch_s));
            pen[ROWS.includes(part[index - 1]) ? "lineTo" : "moveTo"](from, y(run[0]));
            pen.lineTo(to, y(run[0]));
            if (run[0] === "R") {
                pen.fillRect(from, y("R") - 3, to - from, 6);
            }
        }
    });
    pen.stroke();
}

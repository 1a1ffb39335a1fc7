import { get } from "./device.js";
import { byId, surface } from "./dom.js";
import { span } from "./words.js";

/** From the top of the plot down, by the API's letters. */
export const STAGES = { W: "W", R: "R", 1: "N1", 2: "N2", 3: "N3" };

const EPOCH_S = 30;
const LEFT = 26;
const BOTTOM = 20;
const LABEL_WIDTH = 56;

const night = { run: -1, epochs: -1, final: 0, recording: false, stages: "", seen: 0 };

/** Asks only for the epochs that may have changed. @param {string} id @param {import("./device.js").Status} status */
export async function showHypnogram(id, { run, epochs, recording }) {
    // Unwatched, the device may have restarted and come to the same run again.
    if (run !== night.run || epochs < night.epochs || Date.now() - night.seen > 1000 * EPOCH_S) {
        Object.assign(night, { epochs: -1, final: 0, stages: "" });
    }
    if (epochs !== night.epochs || recording !== night.recording) {
        const news = await get(`hypnogram?from=${night.final}`);
        const stages = night.stages.slice(0, news.from).padEnd(news.from, "?") + news.stages;
        Object.assign(night, { run, epochs, recording, final: news.final, stages });
    }
    night.seen = Date.now();
    byId(id).ariaLabel = `Hypnogram of ${span(night.stages.length * EPOCH_S)}`;
    draw(id, night.stages);
}

/** @param {string} id @param {string} stages */
function draw(id, stages) {
    const { pen, width, height, ink, dim, line } = surface(id);
    const rows = ["W", "R", "1", "2", "3"];
    const minutes = Math.max(30, Math.ceil((stages.length * EPOCH_S) / 1800) * 30);
    const x = (/** @type {number} */ epoch) => LEFT + ((width - LEFT - 2) * epoch * EPOCH_S) / 60 / minutes;
    const y = (/** @type {string} */ stage) => ((rows.indexOf(stage) + 0.5) * (height - BOTTOM)) / rows.length;
    for (const [letter, name] of Object.entries(STAGES)) {
        pen.fillStyle = dim;
        pen.fillText(name, 0, y(letter));
        pen.fillStyle = line;
        pen.fillRect(LEFT, y(letter), width, 0.5);
    }

    pen.fillStyle = dim;
    const fits = (/** @type {number} */ every) => ((width - LEFT) * every) / minutes >= LABEL_WIDTH;
    const step = [10, 30, 60, 120, 240].find(fits) ?? 480 * Math.ceil(minutes / 1440);
    for (let minute = 0; minute <= minutes; minute += step) {
        pen.textAlign = minute === 0 ? "left" : x((minute * 60) / EPOCH_S) > width - 20 ? "right" : "center";
        pen.fillText(
            `${Math.floor(minute / 60)}:${String(minute % 60).padStart(2, "0")}`,
            x((minute * 60) / EPOCH_S),
            height - 8,
        );
    }

    pen.lineWidth = 1.25;
    pen.fillStyle = ink;
    for (const { 0: stretch, index } of stages.matchAll(/([WR123])\1*/g)) {
        const [from, to, level] = [x(index), x(index + stretch.length), y(stretch[0])];
        pen[rows.includes(stages[index - 1]) ? "lineTo" : "moveTo"](from, level);
        pen.lineTo(to, level);
        if (stretch[0] === "R") {
            pen.fillRect(from, level - 3, to - from, 6);
        }
    }
    pen.stroke();
}

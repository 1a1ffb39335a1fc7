import { BAD, clamp, element, fill, freshPen, GAP, INK, MARKER, RULE, write } from "./dom.js";
import { clock, deepStages, STAGE_COLOURS, stageName, startSeconds } from "./night.js";

/** @import { Night, Spectrogram } from "./night.js" */
/** @import { State } from "./review.js" */

const LEFT = 96;

/** Where each strip starts, in pixels from the top. */
const TOP = { markers: 0, stages: 6, checked: 62, spectrum: 70, axis: 118 };
const TICK_SECONDS = [60, 300, 600, 1800, 3600, 7200, 21_600, 43_200, 86_400, 345_600];
const LEAST_TICK_PIXELS = 70;

/** From weak to strong, each lighter than the last. */
const HEAT = [
    [20, 16, 60],
    [50, 80, 150],
    [30, 155, 140],
    [150, 205, 80],
    [255, 240, 120],
];

/** The whole night: hypnogram, what was checked, bad spans, gaps, markers and spectrogram. */
export class Overview {
    #canvas = element("overview", HTMLCanvasElement);
    #night;
    #spectrum;

    /**
     * @param {Night} night
     * @param {(epoch: number) => void} choose
     */
    constructor(night, choose) {
        this.#night = night;
        this.#spectrum = picture(night.spectrogram);
        /** @param {PointerEvent} event */
        const point = (event) => {
            const share = (event.offsetX - LEFT) / (this.#canvas.clientWidth - LEFT);
            if (event.buttons === 1) choose(Math.floor(share * night.pages));
        };
        this.#canvas.addEventListener("pointerdown", point);
        this.#canvas.addEventListener("pointermove", point);
    }

    /**
     * @param {State} state
     * @param {number} current
     */
    draw(state, current) {
        const night = this.#night;
        const pen = freshPen(this.#canvas);
        const perEpoch = (this.#canvas.clientWidth - LEFT) / night.pages;
        const perSecond = perEpoch / night.epochSeconds;
        /** @param {string} colour @param {number} from @param {number} seconds @param {number} y @param {number} h */
        const band = (colour, from, seconds, y, h) =>
            fill(pen, colour, LEFT + from * perSecond, y, Math.max(1, seconds * perSecond), h);

        const spectrumHeight = TOP.axis - TOP.spectrum;
        pen.imageSmoothingEnabled = perEpoch < 2;
        pen.drawImage(this.#spectrum, LEFT, TOP.spectrum, night.spectrogram.seconds * perSecond, spectrumHeight);
        write(pen, `${night.spectrogram.highestHz} Hz`, LEFT - 6, TOP.spectrum + 9, { align: "right" });
        write(pen, "0 Hz", LEFT - 6, TOP.axis - 5, { align: "right" });
        write(pen, night.spectrogram.name, 0, TOP.spectrum + spectrumHeight / 2 + 2, { widest: LEFT - 6 });
        for (const gap of night.gaps) band(GAP, gap.onset, gap.duration, TOP.stages, TOP.axis - TOP.stages);
        this.#drawStages(pen, state, perEpoch);
        write(pen, "checked, bad", 0, TOP.checked + 4);
        for (const epoch of Object.keys(state.stages)) {
            band("#0d8a5f", Number(epoch) * night.epochSeconds, night.epochSeconds, TOP.checked, 4);
        }
        for (const { from, until } of state.spans) band(BAD, from, until - from, TOP.checked + 4, 4);
        for (const epoch of night.markedEpochs) fill(pen, MARKER, LEFT + (epoch + 0.5) * perEpoch, TOP.markers, 2, 6);
        this.#drawAxis(pen, perSecond);
        pen.strokeStyle = INK;
        pen.strokeRect(LEFT + current * perEpoch - 1, 0.5, perEpoch + 2, TOP.axis);
    }

    /**
     * @param {CanvasRenderingContext2D} pen
     * @param {State} state
     * @param {number} perEpoch
     */
    #drawStages(pen, state, perEpoch) {
        const rows = ["W", "R", "N1", "N2", ...deepStages(this.#night)];
        const rowHeight = (TOP.checked - TOP.stages) / rows.length;
        /** A deep stage of the other scheme takes the fifth row. @param {string} stage */
        const yOf = (stage) => TOP.stages + ((rows.includes(stage) ? rows.indexOf(stage) : 4) + 0.5) * rowHeight;
        for (const stage of rows) {
            fill(pen, "#edf0f3", LEFT, yOf(stage), this.#canvas.clientWidth, 1);
            write(pen, stageName(this.#night, stage), LEFT - 6, yOf(stage), { align: "right" });
        }
        const stages = this.#night.stages.map((stage, epoch) => state.stages[epoch] ?? stage);
        for (let first = 0, end = 0; first < stages.length; first = end) {
            const stage = stages[first];
            while (stages[end] === stage) end++;
            if (stage === "?") continue;
            const [x, y] = [LEFT + first * perEpoch, yOf(stage)];
            if (first > 0 && stages[first - 1] !== "?") fill(pen, RULE, x, y, 1, yOf(stages[first - 1]) - y);
            fill(pen, STAGE_COLOURS[stage], x, y - 2, Math.max(1, (end - first) * perEpoch), 5);
        }
    }

    /**
     * @param {CanvasRenderingContext2D} pen
     * @param {number} perSecond
     */
    #drawAxis(pen, perSecond) {
        const step = TICK_SECONDS.find((seconds) => seconds * perSecond >= LEAST_TICK_PIXELS) ?? this.#night.seconds;
        const start = startSeconds(this.#night);
        for (let at = Math.ceil(start / step) * step - start; at < this.#night.seconds; at += step) {
            const x = LEFT + at * perSecond;
            const middle = clamp(x, 0, this.#canvas.clientWidth - 18);
            fill(pen, INK, x, TOP.axis, 1, 3);
            write(pen, clock(this.#night, at + 0.5).slice(0, -3), middle, TOP.axis + 9, { align: "center" });
        }
    }
}

/** @param {Spectrogram} spectrogram */
function picture({ levels, rows }) {
    const bytes = atob(levels);
    const image = new ImageData(bytes.length / rows, rows);
    for (let at = 0; at < bytes.length; at++) {
        const level = (bytes.charCodeAt(at) / 256) * (HEAT.length - 1);
        const [below, above] = HEAT.slice(Math.floor(level));
        const colour = below.map((part, i) => part + (above[i] - part) * (level % 1));
        const pixel = (rows - 1 - (at % rows)) * image.width + Math.floor(at / rows);
        if (level > 0) image.data.set([...colour, 255], 4 * pixel);
    }
    const canvas = new OffscreenCanvas(image.width, rows);
    canvas.getContext("2d")?.putImageData(image, 0, 0);
    return canvas;
}

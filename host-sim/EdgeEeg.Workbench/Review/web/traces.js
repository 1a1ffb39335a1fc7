import { BAD, clamp, element, fill, freshPen, GAP, INK, MARKER, QUIET, RULE, write } from "./dom.js";
import { within } from "./review.js";

/** @import { Curve, Display } from "./display.js" */
/** @import { Epoch, Night, Note, Trace } from "./night.js" */
/** @import { Span } from "./review.js" */

const [LEFT, RIGHT, TOP] = [95, 70, 16];
const LOWEST_ROW = 22;

/** A trace is cut off this far from its line, so that a loose electrode does not hide the others. */
const LEAST_REACH = 75;

/** In lower rows, a wave is named only on the first channel that has it. */
const ROW_FOR_ALL_NAMES = 60;
const WAVE_COLOURS = ["#0a7a53", "#b5369b", "#8a5a22", "#4a68b8", "#c8283c", "#9a6c00"];
const LEAST_DRAG_PIXELS = 4;
const MOST_MARKERS = 30;

/** The AASM's slow waves are 75 µV from peak to peak. */
const GUIDE_MICROVOLTS = 75;
const COLOURS = { eeg: INK, eog: "#1f5fa8", emg: "#1c6b45", ecg: "#a82338", other: "#6b4c9a" };

/** One epoch of the signal, with its events, markers, gaps and bad spans. */
export class Traces {
    #paper = element("paper", HTMLElement);
    #canvas = element("traces", HTMLCanvasElement);
    #night;
    #display;
    #startSeconds = 0;
    #perSecond = 1;

    /** The events whose names stand in this drawing. @type {Note[]} */
    #named = [];

    /**
     * @param {Night} night
     * @param {Display} display
     * @param {(selection: Span | null) => void} select
     */
    constructor(night, display, select) {
        this.#night = night;
        this.#display = display;
        let anchor = 0;
        this.#canvas.addEventListener("pointerdown", (event) => {
            anchor = event.offsetX;
            this.#canvas.setPointerCapture(event.pointerId);
            select(null);
        });
        this.#canvas.addEventListener("pointermove", ({ pointerId, offsetX }) => {
            if (!this.#canvas.hasPointerCapture(pointerId) || Math.abs(offsetX - anchor) < LEAST_DRAG_PIXELS) return;
            const [from, until] = [Math.min(anchor, offsetX), Math.max(anchor, offsetX)].map((x) => this.#secondsAt(x));
            select(until > from ? { from, until } : null);
        });
    }

    /**
     * @param {Epoch} epoch
     * @param {Span[]} badSpans
     * @param {Span | null} selection
     */
    draw(epoch, badSpans, selection) {
        const { traces } = this.#display;
        const height = Math.max(this.#paper.clientHeight, TOP + traces.length * LOWEST_ROW);
        const rowHeight = (height - TOP) / traces.length;
        this.#canvas.style.height = `${height}px`;
        this.#startSeconds = epoch.index * this.#night.epochSeconds;
        this.#perSecond = (this.#canvas.clientWidth - LEFT - RIGHT) / this.#night.epochSeconds;
        const pen = freshPen(this.#canvas);
        const bounds = { from: this.#startSeconds, until: this.#startSeconds + this.#night.epochSeconds };
        /** @param {Span[]} spans @param {string} colour @param {string} word @param {string} ink */
        const shade = (spans, colour, word, ink) => {
            for (const { from, until } of within(spans, bounds)) {
                const [x, width] = [this.#x(from), (until - from) * this.#perSecond];
                fill(pen, colour, x, TOP, Math.max(1, width), height);
                if (width > 30) write(pen, word, x + 4, height - 8, { colour: ink, widest: width - 4 });
            }
        };

        for (let second = 0; second <= 30; second++) {
            const x = Math.round(LEFT + second * this.#perSecond);
            fill(pen, second % 5 ? "#edf0f3" : RULE, x, TOP, 1, height);
            if (second % 5 === 0) write(pen, `${second} s`, x, TOP / 2, { align: "center" });
        }
        const gaps = epoch.gaps.map((gap) => ({ from: gap.onset, until: gap.onset + gap.duration }));
        shade(gaps, GAP, "Gap: nothing was recorded", INK);
        shade([{ from: this.#night.seconds, until: bounds.until }], GAP, "End of the recording", INK);
        shade(badSpans, `${BAD}30`, "Marked as bad", BAD);
        shade(selection ? [selection] : [], "#2468b433", "Selected: B marks it as bad", "#2468b4");
        this.#named = [];
        traces.forEach((trace, row) => {
            const middle = TOP + (row + 0.5) * rowHeight;
            if (this.#display.hasEvents) this.#drawEvents(pen, epoch, trace, middle, Math.min(rowHeight, 110));
            this.#drawTrace(pen, trace, this.#display.curve(epoch, trace), middle, rowHeight);
        });
        epoch.markers.slice(0, MOST_MARKERS).forEach((marker, at) => {
            const [x, y] = [this.#x(marker.onset), TOP + 8 + (at % 4) * 14];
            const isNearEnd = x > this.#x(bounds.until) - 150;
            fill(pen, MARKER, x, TOP, 1, height);
            fill(pen, MARKER, x, y + 6, this.#x(marker.onset + marker.duration) - x, 1);
            write(pen, marker.text, x + (isNearEnd ? -4 : 4), y, { colour: MARKER, align: isNearEnd ? "end" : "left" });
        });
    }

    /** @param {number} seconds */
    #x(seconds) {
        return LEFT + clamp(seconds - this.#startSeconds, 0, this.#night.epochSeconds) * this.#perSecond;
    }

    /** @param {number} x */
    #secondsAt(x) {
        const seconds = this.#startSeconds + clamp((x - LEFT) / this.#perSecond, 0, this.#night.epochSeconds);
        return Math.min(Math.round(seconds * 100) / 100, this.#night.seconds);
    }

    /**
     * A wave is underlined, and an artifact or fault is shaded. Each is named where there is room.
     * @param {CanvasRenderingContext2D} pen
     * @param {Epoch} epoch
     * @param {Trace} trace
     * @param {number} middle
     * @param {number} height
     */
    #drawEvents(pen, epoch, trace, middle, height) {
        const bottom = middle + height / 2;
        const waves = this.#night.kinds.filter((kind) => kind.isWave);
        let freeFrom = 0;
        pen.save();
        pen.font = "9px system-ui, sans-serif";
        for (const event of epoch.events.filter(({ channel }) => trace.isAnalysed && channel === trace.name)) {
            const wave = waves.findIndex((kind) => kind.name === event.text);
            const colour = wave < 0 ? "#a04c05" : WAVE_COLOURS[wave % WAVE_COLOURS.length];
            const x = this.#x(event.onset);
            const width = Math.max(2, this.#x(event.onset + event.duration) - x);
            if (wave >= 0) fill(pen, `${colour}99`, x, bottom - 3, width, 2);
            else fill(pen, "#de6e1026", x, bottom - height, width, height - 1);
            const isNamed = this.#named.some(
                ({ text, onset }) => text === event.text && Math.abs(onset - event.onset) < 1,
            );
            if (x < freeFrom || (wave >= 0 && isNamed && height < ROW_FOR_ALL_NAMES)) continue;
            write(pen, event.text, x, bottom - 8, { colour });
            this.#named.push(event);
            freeFrom = x + pen.measureText(event.text).width + 4;
        }
        pen.restore();
    }

    /**
     * @param {CanvasRenderingContext2D} pen
     * @param {Trace} trace
     * @param {Curve} curve
     * @param {number} middle
     * @param {number} rowHeight
     */
    #drawTrace(pen, trace, curve, middle, rowHeight) {
        const right = this.#canvas.clientWidth - RIGHT;
        const usual = this.#display.pixelsPerMicrovolt(trace);
        const scale = usual ?? Math.min(0.8 * rowHeight, 80) / (curve.range || 1);
        if (usual === null && Number.isFinite(curve.middle)) {
            const level = `about ${Number(curve.middle.toPrecision(3))} ${trace.unit}`;
            write(pen, level, LEFT - 6, middle + 11, { align: "right", widest: LEFT - 8 });
        }
        write(pen, trace.name, LEFT - 6, middle, { colour: COLOURS[trace.kind], align: "right", widest: LEFT - 8 });
        const bar = roundBelow(Math.min(0.95 * rowHeight, 60) / scale);
        fill(pen, QUIET, right + 5, middle - (bar * scale) / 2, 2, bar * scale);
        write(pen, `${bar} ${trace.unit}`, right + 11, middle, { widest: RIGHT - 11 });
        if (this.#display.hasGuide && trace.kind === "eeg" && usual !== null) {
            for (const side of [-0.5, 0.5]) {
                fill(pen, "#2468b440", LEFT, middle + side * GUIDE_MICROVOLTS * scale - 0.5, right - LEFT, 1);
            }
        }
        const down = trace.kind === "ecg" || usual === null ? -scale : scale;
        const firstX = LEFT + (curve.firstSeconds - this.#startSeconds) * this.#perSecond;
        const reach = Math.max(1.5 * rowHeight, LEAST_REACH);
        pen.save();
        pen.beginPath();
        pen.rect(LEFT, 0, right - LEFT, this.#canvas.clientHeight);
        pen.clip();
        pen.strokeStyle = COLOURS[trace.kind];
        pen.lineWidth = 1 / devicePixelRatio;
        strokeSamples(
            pen,
            curve.values,
            firstX,
            this.#perSecond / trace.rateHz,
            (value) => middle + clamp(value * down, -reach, reach),
        );
        pen.restore();
    }
}

/**
 * Of the samples within one pixel, draws the lowest and the highest in their order, so that no peak is lost.
 * @param {CanvasRenderingContext2D} pen
 * @param {Float64Array} values
 * @param {number} firstX
 * @param {number} perSample
 * @param {(value: number) => number} yOf
 */
function strokeSamples(pen, values, firstX, perSample, yOf) {
    const group = Math.max(1, Math.floor(1 / (perSample * devicePixelRatio)));
    pen.beginPath();
    for (let first = 0, end = 0; first < values.length; first = end) {
        if (Number.isNaN(values[first])) {
            end = first + 1;
            continue;
        }
        let [low, high] = [first, first];
        for (end = first + 1; end < Math.min(first + group, values.length) && !Number.isNaN(values[end]); end++) {
            if (values[end] < values[low]) low = end;
            if (values[end] > values[high]) high = end;
        }
        const [early, late] = [Math.min(low, high), Math.max(low, high)];
        if (Number.isNaN(values[first - 1])) pen.moveTo(firstX + first * perSample, yOf(values[first]));
        pen.lineTo(firstX + early * perSample, yOf(values[early]));
        if (late > early) pen.lineTo(firstX + late * perSample, yOf(values[late]));
    }
    pen.stroke();
}

/** The largest of 1, 2, 5, 10 and so on that is no more than a value. @param {number} value */
function roundBelow(value) {
    const power = 10 ** Math.floor(Math.log10(value));
    return Number((([5, 2].find((digit) => digit * power <= value) ?? 1) * power).toPrecision(1));
}

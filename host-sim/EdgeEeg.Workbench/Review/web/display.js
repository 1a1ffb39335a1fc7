import { clamp } from "./dom.js";
import { BANDS, filter } from "./filters.js";
import { samplesOf } from "./night.js";

/** @import { Epoch, Kind, Night, Trace } from "./night.js" */
/** @typedef {{ values: Float64Array, firstSeconds: number, middle: number, range: number }} Curve */

/** Microvolts for each millimetre of a screen with 96 pixels an inch. */
const SENSITIVITIES = [0.5, 1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 200, 500];
const PIXELS_PER_MM = 96 / 25.4;

/** A slower channel holds a level, such as the envelope of an EMG, and no waves. */
const LEAST_WAVE_RATE_HZ = 20;

const POLARITY = "In EEG and EOG, negative is up.";

/** Against the EMG. */
const ECG_TIMES_COARSER = 20;

/** How the signal is shown: gains, filters and the choice of channels. None of it changes a result. */
export class Display {
    isFiltered = true;
    hasGuide = true;
    hasEvents = true;

    /** @type {Set<Trace>} */
    hidden = new Set();

    /** Places in the list of sensitivities. */
    #steps;
    #night;
    #mainsHz;

    /** @param {Night} night */
    constructor(night) {
        const fitting = night.traces.length > 10 ? 15 : night.traces.length > 4 ? 10 : 7;
        this.#night = night;
        this.#mainsHz = night.mainsHz ? [Number(night.mainsHz)] : [50, 60];
        this.#steps = { brain: SENSITIVITIES.indexOf(fitting), body: SENSITIVITIES.indexOf(5) };
    }

    get traces() {
        return this.#night.traces.filter((trace) => !this.hidden.has(trace));
    }

    get description() {
        if (!this.isFiltered) return `No filters: only each trace's mean is removed. ${POLARITY}`;
        const bands = Object.entries(BANDS)
            .filter(([kind]) => this.traces.some((trace) => trace.kind === kind && trace.rateHz >= LEAST_WAVE_RATE_HZ))
            .map(([kind, [low, high]]) => `${kind.toUpperCase()} ${low}–${high} Hz, `);
        return `Filters: ${bands.join("")}notch ${this.#mainsHz.join(" and ")} Hz. ${POLARITY}`;
    }

    /**
     * @param {"brain" | "body"} group EEG and EOG, or EMG and ECG.
     * @param {number} steps Positive for larger waves.
     */
    amplify(group, steps) {
        this.#steps[group] = clamp(this.#steps[group] - steps, 0, SENSITIVITIES.length - 1);
    }

    /**
     * Null for a trace that has no usual scale, and is fitted to its row.
     * @param {Trace} trace
     */
    pixelsPerMicrovolt({ kind, unit, rateHz }) {
        if (kind === "other" || unit !== "µV" || rateHz < LEAST_WAVE_RATE_HZ) return null;
        const step = kind === "eeg" || kind === "eog" ? this.#steps.brain : this.#steps.body;
        return PIXELS_PER_MM / SENSITIVITIES[step] / (kind === "ecg" ? ECG_TIMES_COARSER : 1);
    }

    /**
     * The samples to draw, about zero.
     * @param {Epoch} epoch
     * @param {Trace} trace
     * @returns {Curve}
     */
    curve(epoch, trace) {
        const { values: padded, firstSeconds } = samplesOf(this.#night, epoch, trace);
        const isFitted = this.pixelsPerMicrovolt(trace) === null;
        if (this.isFiltered && trace.rateHz >= LEAST_WAVE_RATE_HZ) filter(padded, trace, this.#mainsHz);
        const from = Math.max(0, Math.floor((epoch.index * this.#night.epochSeconds - firstSeconds) * trace.rateHz));
        const values = padded.subarray(from, from + Math.ceil(this.#night.epochSeconds * trace.rateHz) + 1);
        let [sum, count, lowest, highest] = [0, 0, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
        for (let i = 0; i < values.length; i++) {
            if (Number.isNaN(values[i])) continue;
            sum += values[i];
            count++;
            lowest = Math.min(lowest, values[i]);
            highest = Math.max(highest, values[i]);
        }
        const middle = isFitted ? (lowest + highest) / 2 : sum / count;
        for (let i = 0; i < values.length; i++) values[i] -= middle;
        return {
            values,
            firstSeconds: firstSeconds + from / trace.rateHz,
            middle,
            range: Math.max(0, highest - lowest),
        };
    }
}

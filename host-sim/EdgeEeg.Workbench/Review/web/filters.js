/** @import { Kind, Trace } from "./night.js" */
/** @typedef {[b0: number, b1: number, b2: number, a1: number, a2: number]} Section */

/** The AASM's display bands, in Hz. @type {Partial<Record<Kind, [number, number]>>} */
export const BANDS = { eeg: [0.3, 35], eog: [0.3, 35], emg: [10, 100], ecg: [0.3, 70] };

const NOTCH_QUALITY = 15;

/** An edge above this share of the rate is left out: the recorder's own filter has been there. */
const HIGHEST_SHARE = 0.47;

/** Two passes of a Butterworth section with its edge moved out by this factor are 3 dB down at the edge. */
const TWO_PASS_SHIFT = (Math.SQRT2 - 1) ** -0.25;

/**
 * Filters in place, forwards and then backwards, so that no wave moves in time. No filter runs across a gap.
 * @param {Float64Array} values
 * @param {Trace} trace
 * @param {number[]} mainsHz
 */
export function filter(values, trace, mainsHz) {
    const band = BANDS[trace.kind];
    if (!band) return;
    /** @param {number} hz */
    const warped = (hz) => (hz < HIGHEST_SHARE * trace.rateHz ? [Math.tan((Math.PI * hz) / trace.rateHz)] : []);
    const sections = [
        ...warped(band[0]).map((edge) => section(edge / TWO_PASS_SHIFT, Math.SQRT1_2, 1, 0)),
        ...warped(band[1]).map((edge) => section(edge * TWO_PASS_SHIFT, Math.SQRT1_2, 0, 1)),
        ...mainsHz.flatMap(warped).map((centre) => section(centre, NOTCH_QUALITY, 1, 1)),
    ];
    for (let first = 0, end = 0; first < values.length; first = end + 1) {
        for (end = first; end < values.length && !Number.isNaN(values[end]); ) end++;
        const stretch = values.subarray(first, end);
        for (let pass = 0; pass < 2 && stretch.length > 0; pass++) {
            for (const each of sections) run(each, stretch);
            stretch.reverse();
        }
    }
}

/**
 * The bilinear transform of (high s² + low) / (s² + s / quality + 1).
 * @param {number} k The tangent of π × frequency / rate.
 * @param {number} quality
 * @param {number} high Its gain at the highest frequency.
 * @param {number} low Its gain at 0 Hz.
 * @returns {Section}
 */
function section(k, quality, high, low) {
    const a0 = 1 + k / quality + k * k;
    const b0 = (high + low * k * k) / a0;
    return [b0, (2 * (low * k * k - high)) / a0, b0, (2 * (k * k - 1)) / a0, (1 - k / quality + k * k) / a0];
}

/**
 * Starts settled on the first sample, since electrodes have offsets of many millivolts.
 * @param {Section} section
 * @param {Float64Array} values
 */
function run([b0, b1, b2, a1, a2], values) {
    let x1 = values[0];
    let x2 = x1;
    let y1 = (x1 * (b0 + b1 + b2)) / (1 + a1 + a2);
    let y2 = y1;
    for (let i = 0; i < values.length; i++) {
        const y = b0 * values[i] + b1 * x1 + b2 * x2 - a1 * y1 - a2 * y2;
        x2 = x1;
        x1 = values[i];
        y2 = y1;
        y1 = y;
        values[i] = y;
    }
}

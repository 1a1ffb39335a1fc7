// The device sends its frames as the chips gave them, and the page filters them: that costs a board next to nothing.
import { described, request } from "./device.js";
import { byId, control, pause, surface } from "./dom.js";

const RATE_HZ = 250;
const CHIP_INPUTS = 8;
const CHIP_BYTES = 27;
const FRAME_BYTES = 2 * CHIP_BYTES;
const KEPT = 6 * RATE_HZ;
const POLL_MS = 250;

/** Frames that the page was too slow to fetch leave a break of this width, however many they were. */
const BREAK = 25;

/** A mean of five samples, which removes 50 Hz, then one of four, which all but removes 60 Hz. */
const SMOOTH = [1, 2, 3, 4, 4, 3, 2, 1].map((weight) => weight / 20);

/** A sample less the one 0.1 s before it, which removes 50 Hz, 60 Hz and their harmonics, and keeps what is between. */
const COMB = [Math.SQRT1_2, ...Array(RATE_HZ / 10 - 1).fill(0), -Math.SQRT1_2];

/**
 * For each kind of channel: its filters, and its row's height in rows of EEG. The heart is drawn positive up.
 * @type {Record<string, { taps: number[], highPassHz: number, rows: number }>}
 */
const DISPLAYS = {
    eeg: { taps: SMOOTH, highPassHz: 0.5, rows: 1 },
    eog: { taps: SMOOTH, highPassHz: 0.3, rows: 2 },
    emg: { taps: COMB, highPassHz: 10, rows: 1 },
    ecg: { taps: SMOOTH, highPassHz: 0.5, rows: -20 },
};

/** @param {import("./device.js").Channel} channel */
const newTrace = (channel) => ({
    ...channel,
    ...(DISPLAYS[channel.kind] ?? DISPLAYS.eeg),
    shown: new Float32Array(KEPT).fill(Number.NaN),
    recent: /** @type {number[]} */ ([]),
    level: 0,
    off: false,
});

/** @type {ReturnType<typeof newTrace>[]} */
let traces = [];
let layoutId = -1;
let next = 0;
let following = false;

/** Runs for as long as the traces can be seen and the device answers. */
export async function followTraces() {
    if (following) {
        return;
    }
    following = true;
    try {
        while (!document.hidden && byId("traces").offsetParent) {
            const reply = await request("GET", `live?from=${next}`);
            const bytes = new DataView(await reply.arrayBuffer());
            if (layoutId !== described.id) {
                [layoutId, traces] = [described.id, described.channels.map(newTrace)];
            }
            add(
                bytes,
                Number(reply.headers.get("First-Frame")),
                Number(reply.headers.get("Full-Scale-Microvolts")) / 2 ** 23,
            );
            draw();
            await pause(POLL_MS);
        }
    } catch {
        // The poll of the status reports a lost connection, and starts this again.
    }
    following = false;
}

/** @param {DataView} bytes @param {number} first @param {number} microvoltsPerCode */
function add(bytes, first, microvoltsPerCode) {
    const frames = bytes.byteLength / FRAME_BYTES;
    const missed = first === next ? 0 : BREAK;
    next = first + frames;
    for (const trace of traces) {
        const { shown } = trace;
        const [chip, pin] = [Math.floor((trace.input - 1) / CHIP_INPUTS), (trace.input - 1) % CHIP_INPUTS];
        shown.copyWithin(0, missed + frames).fill(Number.NaN, Math.max(0, KEPT - missed - frames));
        trace.recent = missed ? [] : trace.recent;
        for (let frame = 0; frame < frames; frame++) {
            const at = frame * FRAME_BYTES + chip * CHIP_BYTES;
            const status = bytes.getUint32(at) >>> 8;
            trace.off = (((status >> 12) | (status >> 4)) & (1 << pin)) !== 0;
            if (status === 0 || trace.off) {
                trace.recent = [];
            } else {
                const code = (bytes.getInt32(at + 2 + 3 * pin) << 8) >> 8;
                shown[KEPT - frames + frame] = filter(trace, code * microvoltsPerCode);
            }
        }
    }
}

/** The taps, then one pole against drift. @param {typeof traces[0]} trace @param {number} microvolts */
function filter(trace, microvolts) {
    const { taps, highPassHz } = trace;
    const starting = trace.recent.length < taps.length;
    trace.recent = [microvolts, ...trace.recent.slice(0, taps.length - 1)];
    const passed = taps.reduce((sum, tap, at) => sum + tap * trace.recent[at], 0);
    trace.level = starting ? passed : trace.level + ((2 * Math.PI * highPassHz) / RATE_HZ) * (passed - trace.level);
    return passed - trace.level;
}

function draw() {
    const { pen, width, height, dim, line } = surface(byId("traces"));
    const row = (height - 16) / (traces.length + 0.5);
    const left = 8 + Math.max(...traces.map(({ name }) => pen.measureText(name).width));
    const x = (/** @type {number} */ frame) => left + ((width - left) * frame) / KEPT;
    const rowMicrovolts = Number(control("scale").value);
    pen.fillStyle = line;
    for (let frame = 0; frame < KEPT; frame += RATE_HZ) {
        pen.fillRect(x(frame), 0, 0.5, height - 16);
    }

    pen.fillStyle = dim;
    pen.lineWidth = 0.8;
    const otherScales = traces
        .filter(({ rows }) => rows !== 1)
        .map(
            ({ kind, rows }) =>
                `; ${kind.toUpperCase()} ${Math.abs(rows) * rowMicrovolts} µV${rows < 0 ? ", + up" : ""}`,
        );
    pen.fillText(`Lines 1 s apart; negative up${[...new Set(otherScales)].join("")}`, left, height - 7, width - left);
    traces.forEach(({ name, shown, off, rows }, at) => {
        const middle = (at + 0.75) * row;
        pen.fillText(off ? `${name}   off` : name, 0, middle);
        pen.beginPath();
        for (let frame = 1; frame < KEPT; frame++) {
            // A canvas passes over a point that is not a number.
            const y = middle + row * Math.max(-2, Math.min(2, shown[frame] / (rows * rowMicrovolts)));
            pen[Number.isNaN(shown[frame - 1]) ? "moveTo" : "lineTo"](x(frame), y);
        }
        pen.stroke();
    });
}

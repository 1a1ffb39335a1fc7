import { ask } from "./server.js";

/**
 * @typedef {"eeg" | "eog" | "emg" | "ecg" | "other"} Kind
 * @typedef {{ name: string, kind: Kind, unit: string, rateHz: number, isAnalysed: boolean, offset: number,
 *     samplesPerBlock: number }} Trace
 * @typedef {{ onset: number, duration: number, text: string, channel: string }} Note
 * @typedef {{ name: string, seconds: number, highestHz: number, rows: number, levels: string }} Spectrogram
 * @typedef {{ id: string, command: string, name: string, start: string | null, seconds: number, epochSeconds: number,
 *     pages: number, scheme: string, mainsHz: string, stages: string[], confidences: (number | null)[],
 *     markedEpochs: number[], gaps: Note[], kinds: { name: string, label: string, isWave: boolean }[],
 *     blocksPerEpoch: number, blockBytes: number, traces: Trace[], spectrogram: Spectrogram }} Night
 * @typedef {{ index: number, blocks: ArrayBuffer, events: Note[], markers: Note[], gaps: Note[] }} Epoch
 */

const SLOT_HEAD_BYTES = 8;

/** As in the report. @type {Record<string, string>} */
export const STAGE_COLOURS = {
    W: "#b07600",
    R: "#c8283c",
    N1: "#3d97ba",
    N2: "#2d79c0",
    N3: "#172f6e",
    S3: "#172f6e",
    S4: "#4b1670",
    "?": "#6f7883",
};

/**
 * The server spells stages 1 and 2 the same way in both schemes.
 * @param {Night} night
 * @param {string} stage
 */
export const stageName = (night, stage) => (night.scheme === "rk" ? stage.replace(/^N([12])/, "S$1") : stage);

/** @param {Night} night */
export const deepStages = (night) => (night.scheme === "rk" ? ["S3", "S4"] : ["N3"]);

/**
 * The recorder's time of day, or else the time since the start.
 * @param {Night} night
 * @param {number} seconds
 */
export function clock(night, seconds) {
    const time = new Date((startSeconds(night) + seconds) * 1000).toISOString().slice(11, 19);
    return night.start ? time : `${Math.floor(seconds / 3600)}${time.slice(2)}`;
}

/** @param {Night} night */
export const startSeconds = (night) => (night.start ? Date.parse(`${night.start}Z`) / 1000 : 0);

/**
 * @param {Night} night
 * @param {number} index
 * @returns {Promise<Epoch>}
 */
export async function fetchEpoch(night, index) {
    const blocks = await (await ask(`epochs/${index}`)).arrayBuffer();
    const notes = new Uint8Array(blocks, (night.blocksPerEpoch + 2) * night.blockBytes);
    return { index, blocks, ...JSON.parse(new TextDecoder().decode(notes)) };
}

/**
 * A trace's samples in an epoch and in a block on either side, with NaN for the missing. SignalCache.cs packs them.
 * @param {Night} night
 * @param {Epoch} epoch
 * @param {Trace} trace
 */
export function samplesOf(night, epoch, trace) {
    const blocks = night.blocksPerEpoch + 2;
    /** @param {number} block */
    const firstOf = (block) => Math.ceil((epoch.index * night.blocksPerEpoch - 1 + block) * trace.samplesPerBlock);
    const values = new Float64Array(firstOf(blocks) - firstOf(0));
    for (let block = 0, at = 0; block < blocks; block++) {
        const slot = block * night.blockBytes + trace.offset;
        const head = new DataView(epoch.blocks, slot);
        const [lowest, step] = [head.getFloat32(0, true), head.getFloat32(4, true)];
        const codes = new Uint16Array(epoch.blocks, slot + SLOT_HEAD_BYTES, firstOf(block + 1) - firstOf(block));
        for (let i = 0; i < codes.length; i++) values[at++] = codes[i] ? lowest + (codes[i] - 1) * step : Number.NaN;
    }
    return { values, firstSeconds: firstOf(0) / trace.rateHz };
}

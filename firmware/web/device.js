// The device's API. The token travels in a header only.

/**
 * @typedef {object} Status
 * @property {string} profile
 * @property {string[]} leaves_out
 * @property {number} layout_id
 * @property {string | null} source
 * @property {boolean} recording
 * @property {boolean} resumed
 * @property {string} name The device's.
 * @property {number | null} id This and what follows are of the latest recording.
 * @property {number | null} number
 * @property {string | null} subject
 * @property {boolean} test
 * @property {string | null} ended
 * @property {string | null} lights
 * @property {number} run Counts the recordings since the device was switched on.
 * @property {string} mode
 * @property {string | null} file
 * @property {number} elapsed_s
 * @property {number} lost_frames
 * @property {number} unsaved_frames
 * @property {number} epochs
 * @property {string | null} stage
 * @property {number | null} confidence
 * @property {string | null} mental_state
 * @property {number | null} unix_s
 * @property {boolean} clock_from_server A time server does not know the local offset, and the page does.
 * @property {{ state: string, lead_off: string[], not_worn: string[] }} signal
 * @property {{ percent: number | null, hours_left: number | null }} battery
 * @property {{ state: string, hours_left: number | null }} card
 * @property {{ code: string, text: string }[]} warnings
 */

/**
 * @typedef {object} EegEvent
 * @property {number} onset_s
 * @property {number} duration_s
 * @property {string} type
 * @property {boolean} unvalidated
 * @property {string} channel
 */

/**
 * @typedef {object} Channel
 * @property {string} name
 * @property {string} kind
 * @property {number} input Counted from 1.
 * @property {number | null} row On the 10-10 grid, from the nasion (0) to the inion (10).
 * @property {number | null} column From left (0) to right (10).
 */

/** @typedef {{ name: string, title: string, group: string, unvalidated: boolean }} EventKind */

const PATIENCE_MS = 8000;

/** The device answered, and said no. */
export class Refusal extends Error {
    /** @param {number} status @param {string} sentence */
    constructor(status, sentence) {
        super(sentence);
        this.status = status;
    }
}

/** The request or its reply was lost, so the device may or may not have done as it was asked. */
export class Silence extends Error {}

/** @returns {never} */
function silence() {
    throw new Silence("The device did not answer, so that may not have been done.");
}

/** A browser that forbids storage throws at every use of it. @param {() => string | null | void} use */
export function stored(use) {
    try {
        return use() ?? "";
    } catch {
        return "";
    }
}

let token = stored(() => localStorage.getItem("token") ?? sessionStorage.getItem("token"));

export const hasToken = () => token !== "";

/** @param {string} value Empty to forget it. */
export function setToken(value, remember = false) {
    token = value;
    stored(() => {
        localStorage.removeItem("token");
        (remember ? localStorage : sessionStorage).setItem("token", value);
    });
}

/** @param {string} method @param {string} path @param {{ body?: object, range?: string, patience?: number }} options */
export async function request(method, path, { body, range, patience = PATIENCE_MS } = {}) {
    const reply = await fetch(`api/${path}`, {
        method,
        headers: {
            Authorization: `Bearer ${token}`,
            ...(body && { "Content-Type": "application/json" }),
            ...(range && { Range: range }),
        },
        body: body && JSON.stringify(body),
        signal: AbortSignal.timeout(patience),
    }).catch(silence);
    if (!reply.ok) {
        const problem = await reply.json().catch(() => ({}));
        throw new Refusal(reply.status, problem.error ?? `The device answered ${reply.status}.`);
    }
    return reply;
}

/** @param {string} method @param {string} path @param {object} [body] */
export const send = async (method, path, body) => (await request(method, path, { body })).json().catch(silence);

/** @param {string} path */
export const get = (path) => send("GET", path);

/** What the device measures, and what it can find. */
export const described = {
    id: -1,
    channels: /** @type {Channel[]} */ ([]),
    eventKinds: /** @type {EventKind[]} */ ([]),
};

/** Asks again only if the device has restarted with another layout. @param {Status} status */
export async function describe({ layout_id: id }) {
    if (id !== described.id) {
        const { channels } = await get("layout");
        const { kinds } = await get("event-kinds");
        Object.assign(described, { id, channels, eventKinds: kinds });
    }
}

export const setClock = () =>
    send("PUT", "clock", { unix_ms: Date.now(), utc_offset_min: -new Date().getTimezoneOffset() });

/** @param {string} subject Empty for none. @param {object} [body] @returns {Promise<Status>} That of this recording. */
export async function startRecording(subject, body) {
    await setClock();
    return send("POST", "recording", { ...body, ...(subject && { subject }) });
}

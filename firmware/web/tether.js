// A cued test's hold on its own recording. Every order names it, so none can reach a later one.
import { Refusal, send } from "./device.js";
import { pause } from "./dom.js";

const SIGN_OF_LIFE_MS = 5000;
const RETRY_MS = 1000;
const MOST_REFUSALS = 5;
const CONFLICT = 409;

export class Tether {
    /** Whether the device has said that the recording is over. */
    hasEnded = false;
    lostMarkers = 0;
    #sequence = 0;
    #sending = Promise.resolve();
    #isHailing = false;
    #hailedAt = performance.now();
    /** Since when the device has not answered. @type {number | null} */
    #silentSince = null;

    /** @param {number} id */
    constructor(id) {
        this.id = id;
    }

    get isSilent() {
        return this.#silentSince !== null;
    }

    get silentMs() {
        return performance.now() - (this.#silentSince ?? Infinity);
    }

    /** Tells the device that the test is still here, and learns whether its recording is. */
    async hail() {
        this.#isHailing = true;
        this.#hailedAt = performance.now();
        const code = await this.#order("PUT", "recording", { id: this.id });
        this.hasEnded ||= code === CONFLICT;
        this.#isHailing = false;
        return code === 200;
    }

    keepAlive() {
        if (!this.#isHailing && (this.isSilent || performance.now() - this.#hailedAt >= SIGN_OF_LIFE_MS)) {
            this.hail();
        }
    }

    /**
     * Markers go out in order and say how old they are, so a break in the Wi-Fi neither moves nor repeats them.
     * @param {string} text
     * @param {object} [fields]
     */
    mark(text, fields) {
        const made = performance.now();
        const marker = { text, ...fields, id: this.id, sequence: ++this.#sequence };
        this.#sending = this.#sending.then(async () => {
            for (let refusals = 0; !this.hasEnded && refusals < MOST_REFUSALS; await pause(RETRY_MS)) {
                const code = await this.#order("POST", "markers", {
                    ...marker,
                    ago_ms: Math.round(performance.now() - made),
                });
                if (code === 200) {
                    return;
                }
                if (code !== null) {
                    refusals++;
                    await this.hail();
                }
            }
            this.lostMarkers += this.hasEnded ? 0 : 1;
        });
    }

    /** Stops the recording once it has every marker. */
    async release() {
        await this.#sending;
        while (!this.hasEnded) {
            this.hasEnded ||= (await this.#order("DELETE", `recording?id=${this.id}`)) !== null;
            await (this.hasEnded || pause(RETRY_MS));
        }
    }

    /**
     * @param {string} method @param {string} path @param {object} [body]
     * @returns {Promise<number | null>} The reply's code, or null if it is worth asking again.
     */
    async #order(method, path, body) {
        const asked = performance.now();
        const code = await send(method, path, body).then(
            () => 200,
            (error) => (error instanceof Refusal && error.status < 500 ? error.status : null),
        );
        this.#silentSince = code === null ? (this.#silentSince ?? asked) : null;
        return code;
    }
}

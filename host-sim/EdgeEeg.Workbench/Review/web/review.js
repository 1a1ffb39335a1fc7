import { ask, sentenceOf } from "./server.js";

/**
 * @typedef {{ from: number, until: number }} Span
 * @typedef {{ scorer: string, place: number, stages: Record<number, string>, spans: Span[] }} State
 * @typedef {{ kind: "stage", epoch: number, text: string } | ({ kind: "mark" | "unmark" } & Span)
 *     | { kind: "scorer", text: string } | { kind: "place", epoch: number }} Edit
 */

/** How often the page looks for other tabs' edits and for a dead server, and tries a failed save again. */
const POLL_MS = 1000;
const MOST_EDITS_A_REQUEST = 100;

/** The person's stages and spans: what the server has on disk, and the edits that are on their way there. */
export class Review {
    /** Why the last request failed; empty if it did not. */
    trouble = "";

    /** @type {Edit[]} */
    #unsaved = [];
    #saved;
    #changed;
    #isBusy = false;
    #timer;

    /** The epoch to resume at, if the server has yet to hear of it. @type {number | null} */
    #place = null;

    /**
     * @param {State} saved
     * @param {() => void} changed
     */
    constructor(saved, changed) {
        this.#saved = saved;
        this.#changed = changed;
        this.state = saved;
        this.#timer = setInterval(() => this.exchange(), POLL_MS);
    }

    get unsavedEdits() {
        return this.#unsaved.length;
    }

    /** @param {Edit[]} edits */
    edit(edits) {
        this.#unsaved.push(...edits);
        this.state = edits.reduce(applied, this.state);
        this.exchange();
        this.#changed();
    }

    /** It goes with the next request. @param {number} epoch */
    resumeAt(epoch) {
        this.#place = epoch;
    }

    close() {
        clearInterval(this.#timer);
    }

    /** One request at a time, so that edits reach the disk in the order in which they were made. */
    async exchange() {
        if (this.#isBusy) return;
        this.#isBusy = true;
        await Promise.resolve();
        const before = this.#appearance();
        const edits = this.#unsaved.slice(0, MOST_EDITS_A_REQUEST);
        const place = this.#place;
        const body = place === null ? edits : [...edits, { kind: "place", epoch: place }];
        try {
            this.#saved = await (await ask("review", body.length > 0 ? body : undefined)).json();
            this.#unsaved.splice(0, edits.length);
            if (this.#place === place) this.#place = null;
            this.trouble = "";
        } catch (failure) {
            this.trouble = sentenceOf(failure);
        }
        this.#isBusy = false;
        this.state = this.#unsaved.reduce(applied, this.#saved);
        if (!this.trouble && this.#unsaved.length > 0) this.exchange();
        if (edits.length > 0 || this.#appearance() !== before) this.#changed();
    }

    #appearance() {
        return JSON.stringify([this.trouble, this.#unsaved.length, { ...this.state, place: 0 }]);
    }
}

/**
 * The parts of some spans that lie within another.
 * @param {Span[]} spans
 * @param {Span} bounds
 */
export const within = (spans, bounds) =>
    spans
        .map(({ from, until }) => ({ from: Math.max(from, bounds.from), until: Math.min(until, bounds.until) }))
        .filter(({ from, until }) => until - from > 0.002);

/**
 * What is left of some spans without another.
 * @param {Span[]} spans
 * @param {Span} cut
 */
export const without = (spans, cut) => [
    ...within(spans, { from: 0, until: cut.from }),
    ...within(spans, { from: cut.until, until: Number.POSITIVE_INFINITY }),
];

/**
 * @param {State} state
 * @param {Edit} edit
 * @returns {State}
 */
function applied(state, edit) {
    switch (edit.kind) {
        case "stage": {
            const stages = { ...state.stages, [edit.epoch]: edit.text };
            if (!edit.text) delete stages[edit.epoch];
            return { ...state, stages };
        }
        case "mark":
            return { ...state, spans: [...without(state.spans, edit), edit] };
        case "unmark":
            return { ...state, spans: without(state.spans, edit) };
        case "scorer":
            return { ...state, scorer: edit.text };
        default:
            return state;
    }
}

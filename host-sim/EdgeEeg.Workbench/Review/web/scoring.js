import { clamp } from "./dom.js";
import { stageName } from "./night.js";
import { leastSure } from "./order.js";
import { within, without } from "./review.js";

/** @import { Night } from "./night.js" */
/** @import { Edit, Review, Span } from "./review.js" */

/** Where the person is in the night, and what each of their moves and edits does. */
export class Scoring {
    /** The stretch that was dragged over. @type {Span | null} */
    selection = null;

    /** What the last action did, or why it did nothing. */
    said = "";

    /** @type {{ epoch: number, done: Edit[], undone: Edit[] }[]} */
    #history = [];
    #night;
    #review;

    /** The least sure epochs that were shown, in their order. @type {number[]} */
    #doubtful = [];

    /** How far the jumps to the least sure epochs have come. */
    #rank = -1;

    /**
     * @param {Night} night
     * @param {Review} review
     */
    constructor(night, review) {
        this.#night = night;
        this.#review = review;
        this.epoch = review.state.place;
    }

    /** @returns {Span} */
    get bounds() {
        const from = this.epoch * this.#night.epochSeconds;
        return { from, until: Math.min(from + this.#night.epochSeconds, this.#night.seconds) };
    }

    /** @param {number} epoch */
    go(epoch) {
        this.epoch = clamp(epoch, 0, this.#night.pages - 1);
        this.selection = null;
        this.#review.resumeAt(Math.min(this.epoch, this.#night.stages.length - 1));
    }

    /** To the next least sure epoch that nobody has checked. Those that were passed over come round again. */
    nextDoubtful() {
        /** @param {number} after */
        const next = (after) =>
            this.#doubtful.findIndex((epoch, at) => at > after && !this.#review.state.stages[epoch]);
        if (next(this.#rank) < 0) {
            const epoch = leastSure(this.#night, (one) => this.#review.state.stages[one], new Set(this.#doubtful));
            if (epoch !== undefined) this.#doubtful.push(epoch);
        }
        const rank = next(this.#rank) >= 0 ? next(this.#rank) : next(-1);
        if (rank < 0) this.said = "Every epoch is checked.";
        else this.#goToRank(rank);
    }

    previousDoubtful() {
        if (this.#rank < 0) this.nextDoubtful();
        else this.#goToRank(Math.max(0, this.#rank - (this.#isAtRank() ? 1 : 0)));
    }

    /**
     * Then moves on the way that the person came: to the next epoch, or to the next least sure one.
     * @param {string} [stage] Without one, the stage stays and counts as checked.
     */
    setStage(stage) {
        const { epoch } = this;
        if (epoch >= this.#night.stages.length) {
            this.said = "The end of the recording is less than an epoch, and takes no stage.";
            return;
        }
        const before = this.#review.state.stages[epoch] ?? "";
        const text = stage ?? (before || this.#night.stages[epoch]);
        if (!this.#edit([{ kind: "stage", epoch, text }], [{ kind: "stage", epoch, text: before }])) return;
        this.said = `Epoch ${epoch} is ${stageName(this.#night, text)}.`;
        if (this.#isAtRank()) this.nextDoubtful();
        else this.go(epoch + 1);
    }

    /** Gives the epoch back to the device, as not checked. */
    clearStage() {
        const { epoch } = this;
        const text = this.#review.state.stages[epoch];
        if (text) this.#edit([{ kind: "stage", epoch, text: "" }], [{ kind: "stage", epoch, text }]);
    }

    /** The selection, or else the whole epoch. */
    mark() {
        const fresh = this.#review.state.spans.reduce(without, [this.selection ?? this.bounds]);
        if (fresh.length > 0) this.#edit(edits("mark", fresh), edits("unmark", fresh));
    }

    unmark() {
        const marked = within(this.#review.state.spans, this.selection ?? this.bounds);
        if (marked.length > 0) this.#edit(edits("unmark", marked), edits("mark", marked));
        else this.said = "Nothing is marked as bad here.";
    }

    refuseUnseen() {
        this.said = `Nothing was set: epoch ${this.epoch} was not on the screen yet.`;
    }

    undo() {
        if (!this.#mayEdit()) return;
        const last = this.#history.pop();
        if (!last) {
            this.said = "Nothing is left to undo in this tab.";
            return;
        }
        this.go(last.epoch);
        const { stages } = this.#review.state;
        if (last.done.some((edit) => edit.kind === "stage" && (stages[edit.epoch] ?? "") !== edit.text)) {
            this.said = "This epoch was set elsewhere since, and stays so.";
            return;
        }
        this.#review.edit(last.undone);
        this.said = "Undone.";
    }

    #isAtRank() {
        return this.#doubtful[this.#rank] === this.epoch;
    }

    /** @param {number} rank */
    #goToRank(rank) {
        this.#rank = rank;
        this.go(this.#doubtful[rank]);
        this.said = `${this.said} Least sure: number ${rank + 1} of ${this.#night.stages.length}.`.trim();
    }

    /** Work that cannot be saved must not pile up in a tab. */
    #mayEdit() {
        if (this.#review.trouble) this.said = "No edit is taken until saving works again.";
        return !this.#review.trouble;
    }

    /**
     * @param {Edit[]} done
     * @param {Edit[]} undone
     */
    #edit(done, undone) {
        if (!this.#mayEdit()) return false;
        this.#history.push({ epoch: this.epoch, done, undone });
        this.selection = null;
        this.#review.edit(done);
        return true;
    }
}

/**
 * @param {"mark" | "unmark"} kind
 * @param {Span[]} spans
 * @returns {Edit[]}
 */
const edits = (kind, spans) => spans.map(({ from, until }) => ({ kind, from, until }));

import { Display } from "./display.js";
import { element, say } from "./dom.js";
import { Ending } from "./ending.js";
import { actionsOf, offer } from "./keys.js";
import { fetchEpoch } from "./night.js";
import { Overview } from "./overview.js";
import { Review } from "./review.js";
import { Scoring } from "./scoring.js";
import { ask, bindTo, sentenceOf } from "./server.js";
import { Traces } from "./traces.js";
import { progressOf, tellEpoch, tellSaving } from "./words.js";

/** @import { Epoch, Night } from "./night.js" */
/** @import { State } from "./review.js" */

const RETRY_MS = 1000;

/** Joins the parts of the page, and draws it whenever one of them has changed. */
class Page {
    /** On the screen, which may be behind the keys for a moment. @type {Epoch | null} */
    #shown = null;
    #isFetching = false;
    #isDrawDue = false;
    #fetchTrouble = "";

    /**
     * @param {Night} night
     * @param {State} state
     */
    constructor(night, state) {
        this.night = night;
        this.review = new Review(state, () => this.refresh());
        this.scoring = new Scoring(night, this.review);
        this.display = new Display(night);
        this.ending = new Ending(night, this.review);
        this.overview = new Overview(night, (epoch) => this.act(() => this.scoring.go(epoch)));
        this.traces = new Traces(night, this.display, (selection) => {
            this.scoring.selection = this.#isAbreast() ? selection : null;
            this.refresh();
        });
        offer(actionsOf(night, this.scoring, this.display), ({ run, edits }) => {
            this.act(edits && !this.#isAbreast() ? () => this.scoring.refuseUnseen() : run);
        });
        this.#offerFields();
        this.#offerChannels();
        new ResizeObserver(() => this.refresh()).observe(element("paper", HTMLElement));
        addEventListener("beforeunload", (event) => this.review.unsavedEdits > 0 && event.preventDefault());
        addEventListener("pagehide", () => this.review.exchange());
    }

    /** @param {() => void} action */
    act(action) {
        this.scoring.said = "";
        action();
        this.refresh();
    }

    refresh() {
        tellSaving(this.review, this.ending.hasEnded ? "" : this.review.trouble || this.#fetchTrouble);
        say("progress", progressOf(this.night, this.review.state));
        say("said", this.scoring.said);
        const scorer = element("scorer", HTMLInputElement);
        if (document.activeElement !== scorer) scorer.value = this.review.state.scorer;
        this.ending.update();
        if (!this.#isAbreast()) this.#fetch();
        else this.#drawSoon();
    }

    #isAbreast() {
        return this.#shown?.index === this.scoring.epoch;
    }

    /** One at a time: epochs that the keys have passed meanwhile are not fetched. */
    async #fetch() {
        if (this.#isFetching) return;
        this.#isFetching = true;
        try {
            this.#shown = await fetchEpoch(this.night, this.scoring.epoch);
            this.#fetchTrouble = "";
            this.#drawSoon();
        } catch (failure) {
            this.#fetchTrouble = sentenceOf(failure);
            this.refresh();
            await pause();
        }
        this.#isFetching = false;
        this.refresh();
    }

    #drawSoon() {
        if (this.#isDrawDue) return;
        this.#isDrawDue = true;
        requestAnimationFrame(() => {
            this.#isDrawDue = false;
            if (!this.#shown) return;
            const { state } = this.review;
            tellEpoch(this.night, state, this.#shown, this.display.description);
            this.overview.draw(state, this.#shown.index);
            this.traces.draw(this.#shown, state.spans, this.scoring.selection);
            element("traces", HTMLElement).dataset.epoch = String(this.#shown.index);
        });
    }

    /** Each gives the keys back once it is filled in. */
    #offerFields() {
        const [epoch, scorer] = [element("epoch", HTMLInputElement), element("scorer", HTMLInputElement)];
        epoch.max = String(this.night.pages - 1);
        epoch.addEventListener("change", () => {
            if (epoch.value) this.act(() => this.scoring.go(Math.floor(epoch.valueAsNumber)));
            epoch.blur();
        });
        scorer.addEventListener("input", () => this.review.edit([{ kind: "scorer", text: scorer.value }]));
        for (const field of [epoch, scorer]) {
            field.addEventListener("keydown", ({ key }) => key === "Enter" && field.blur());
        }
    }

    #offerChannels() {
        for (const trace of this.night.traces) {
            const box = Object.assign(document.createElement("input"), { type: "checkbox", checked: true });
            box.addEventListener("change", () =>
                this.act(() => this.display.hidden[box.checked ? "delete" : "add"](trace)),
            );
            const facts = `${Number(trace.rateHz.toPrecision(5))} Hz${trace.isAnalysed ? "" : ", on no input"}`;
            const label = element("channels", HTMLElement).appendChild(document.createElement("label"));
            label.append(box, ` ${trace.name} (${facts})`);
        }
    }
}

const pause = () => new Promise((resume) => setTimeout(resume, RETRY_MS));

/** Goes on trying, since the right link may yet be pasted into this tab. @returns {Promise<[Night, State]>} */
async function load() {
    for (;;) {
        try {
            return [await (await ask("night")).json(), await (await ask("review")).json()];
        } catch (failure) {
            say("trouble", sentenceOf(failure)).hidden = false;
            await pause();
        }
    }
}

const [night, state] = await load();
bindTo(night.id);
document.title = `${night.name}: EdgeEeg review`;
say("name", night.name);
document.querySelector("main")?.removeAttribute("hidden");
new Page(night, state).refresh();

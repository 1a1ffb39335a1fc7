/** @import { Bed } from "./server.js" */
import { part, setLines, setText } from "./dom.js";
import { drawHypnogram } from "./hypnogram.js";
import * as words from "./words.js";

const template = /** @type {HTMLTemplateElement} */ (part("#bed"));

/** One bed on the page. */
export class Tile {
    element = /** @type {HTMLElement} */ (part("article", template.content).cloneNode(true));
    #shown = "";
    #drawn = "";

    /** @param {Bed} bed */
    show(bed) {
        const now = JSON.stringify(bed);
        if (now === this.#shown) return;
        this.#shown = now;

        /** @param {string} selector */
        const own = (selector) => part(selector, this.element);
        this.element.className = bed.condition;
        setText(own("h2"), bed.name);
        setText(own(".stage"), words.headline(bed));
        setText(own(".about"), words.about(bed));
        setText(own(".silence"), words.silence(bed));
        setLines(own(".troubles"), "li", bed.troubles);
        setText(own(".electrodes"), words.electrodes(bed));
        setText(own(".battery"), words.battery(bed));
        setText(own(".card"), words.card(bed));
        setLines(own(".notes"), "li", bed.notes);
        setText(own(".source"), bed.source ?? "");

        own("figure").hidden = bed.stages === "";
        if (this.#drawn !== bed.firstEpoch + bed.stages) {
            this.#drawn = bed.firstEpoch + bed.stages;
            drawHypnogram(own("svg"), own("figcaption"), bed.firstEpoch, bed.stages);
        }
    }
}

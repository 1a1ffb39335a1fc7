import { element, say } from "./dom.js";
import { ask } from "./server.js";
import { progressOf } from "./words.js";

/** @import { Night } from "./night.js" */
/** @import { Review } from "./review.js" */

/** The dialog that gives the next command, and ends the server. */
export class Ending {
    hasEnded = false;

    #dialog = element("ending", HTMLDialogElement);
    #night;
    #review;

    /**
     * @param {Night} night
     * @param {Review} review
     */
    constructor(night, review) {
        this.#night = night;
        this.#review = review;
        say("command", night.command);
        /** @param {string} id @param {() => void} then */
        const onClick = (id, then) => element(id, HTMLElement).addEventListener("click", then);
        onClick("finish", () => this.#dialog.showModal());
        onClick("go-on", () => this.#dialog.close());
        onClick("copy", () => navigator.clipboard.writeText(night.command).then(() => say("copy", "Copied")));
        onClick("stop", () => this.#end());
        this.#dialog.addEventListener("close", () => this.hasEnded && this.#dialog.showModal());
    }

    update() {
        const isSaved = this.#review.unsavedEdits === 0;
        const state = this.hasEnded ? "All is saved, and the review has ended." : "All is saved.";
        const progress = progressOf(this.#night, this.#review.state);
        say("ending-state", `${progress}. ${isSaved ? state : "Some edits are NOT SAVED yet."}`);
        element("stop", HTMLButtonElement).disabled = !isSaved;
    }

    async #end() {
        await this.#review.exchange();
        this.#review.close();
        this.hasEnded = true;

        // The server may be gone before its reply is out.
        await ask("finish", {}).catch(() => {});
        for (const id of ["go-on", "stop"]) element(id, HTMLElement).hidden = true;
        this.update();
    }
}

// What the user asks for: done once however clumsily it is pressed, and explained if it fails.
import { Silence } from "./device.js";
import { byId, say } from "./dom.js";

/** The two taps of a double tap are nearer than this. */
const DOUBLE_TAP_MS = 450;

/** A failure is shown for at least this long. Silence is shown no longer, since the next poll tells if it lasts. */
const READING_MS = 4000;

/** The failure that is shown, and the state of the device just after it. */
let failure = { situation: /** @type {string | null} */ (null), at: 0, passes: false };
let questionHolds = () => true;
let settled = 0;

const dialog = /** @type {HTMLDialogElement} */ (byId("confirm"));

/**
 * Takes away a banner or a question whose cause has gone.
 * @param {string} situation Differs whenever the device's state or the view does.
 */
export function noteSituation(situation) {
    failure.situation ??= situation;
    failure.passes ||= failure.situation !== situation;
    if (failure.passes && Date.now() - failure.at > READING_MS) {
        withdraw();
    }
    if (dialog.open && !questionHolds()) {
        dialog.close("");
    }
}

const withdraw = () => say("refusal", "");

/** @param {unknown} error */
export function complain(error) {
    failure = { situation: null, at: Date.now(), passes: error instanceof Silence };
    say("refusal", error instanceof Error ? error.message : String(error));
    byId("banners").scrollTo(0, 0);
}

/**
 * Asks in the page, since the browser's own box would light up the room.
 * @param {string} question
 * @param {string} yes
 * @param {() => boolean} holds The question closes by itself once this is false.
 * @returns {Promise<boolean>}
 */
export function ask(question, yes, holds = () => true) {
    if (dialog.open) {
        return Promise.resolve(false);
    }
    say("confirm-text", question);
    say("confirm-yes", yes);
    questionHolds = holds;
    dialog.returnValue = "";
    dialog.showModal();
    settle();
    return new Promise((resolve) =>
        dialog.addEventListener("close", () => resolve(dialog.returnValue === "yes"), { once: true }),
    );
}

/**
 * Runs what the user asked for, and shows why if it fails. Asking again does nothing until it has ended.
 * @param {string} id
 * @param {string} type
 * @param {() => unknown} action
 */
export function on(id, type, action) {
    const element = byId(id);
    element.addEventListener(type, async (event) => {
        event.preventDefault();
        if (type === "change" || !element.ariaBusy) {
            element.ariaBusy = "true";
            await attempt(action);
            element.ariaBusy = null;
        }
    });
}

/** @param {() => unknown} action */
export async function attempt(action) {
    withdraw();
    try {
        await action();
    } catch (error) {
        complain(error);
    }
    dispatchEvent(new Event("acted"));
}

function settle() {
    document.body.classList.add("settling");
    clearTimeout(settled);
    settled = setTimeout(() => document.body.classList.remove("settling"), DOUBLE_TAP_MS);
}

addEventListener("click", ({ target }) => target instanceof Element && target.closest("button, a") && settle(), true);
byId("refusal").addEventListener("click", withdraw);
byId("views").addEventListener("click", withdraw);
addEventListener("input", withdraw);

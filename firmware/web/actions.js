// What the user asks for: done once however clumsily it is pressed, and explained if it fails.
import { Silence } from "./device.js";
import { byId, say } from "./dom.js";

/** The two taps of a double tap are nearer than this. */
const DOUBLE_TAP_MS = 450;

/** Long enough to read that an order went unanswered, where the device is back at once. */
const READING_MS = 8000;

/** What the page last knew of the device, and what it knew just after the failure that it shows. */
let situation = "";
let failure = { situation: /** @type {string | null} */ (null), until: 0 };
let questionHolds = () => true;
let settled = 0;

const dialog = /** @type {HTMLDialogElement} */ (byId("confirm"));

/**
 * Takes away a banner or a question whose cause has gone.
 * @param {string} now Differs whenever the device's state does.
 */
export function noteSituation(now) {
    situation = now;
    failure.situation ??= situation;
    if (failure.situation !== situation || Date.now() > failure.until) {
        withdraw();
    }
    if (dialog.open && !questionHolds()) {
        dialog.close("");
    }
}

export const withdraw = () => say("refusal", "");

/** @param {unknown} error */
export function complain(error) {
    failure = { situation: null, until: error instanceof Silence ? Date.now() + READING_MS : Infinity };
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
addEventListener("input", withdraw);

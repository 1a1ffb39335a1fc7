import { element } from "./dom.js";
import { deepStages, stageName } from "./night.js";

/** @import { Display } from "./display.js" */
/** @import { Night } from "./night.js" */
/** @import { Scoring } from "./scoring.js" */

/**
 * @typedef {object} Action
 * @property {string} label
 * @property {string[]} keys The first is shown on the button.
 * @property {() => void} run
 * @property {boolean} [repeats] While its key is held down.
 * @property {boolean} [edits] It needs its epoch to be on the screen.
 * @property {() => boolean} [isOn]
 */

/** @type {Record<string, string>} */
const KEY_NAMES = { ArrowLeft: "←", ArrowRight: "→", ArrowUp: "↑", ArrowDown: "↓", Delete: "Del" };

/**
 * All that a key or a button does, in groups.
 * @param {Night} night
 * @param {Scoring} scoring
 * @param {Display} display
 * @returns {Action[][]}
 */
export function actionsOf(night, scoring, display) {
    /** @param {string} label @param {string[]} keys @param {() => void} run */
    const edit = (label, keys, run) => ({ label, keys, run, edits: true });
    /** @param {string} name @param {string[]} keys */
    const stage = (name, ...keys) => edit(stageName(night, name), keys, () => scoring.setStage(name));
    /** @param {string} label @param {string} key @param {"isFiltered" | "hasGuide" | "hasEvents"} name */
    const toggle = (label, key, name) => ({
        label,
        keys: [key],
        run: () => Object.assign(display, { [name]: !display[name] }),
        isOn: () => display[name],
    });
    return [
        [
            { label: "First", keys: ["Home"], run: () => scoring.go(0) },
            { label: "Back", keys: ["←", "PageUp"], run: () => scoring.go(scoring.epoch - 1), repeats: true },
            { label: "Next", keys: ["→", "PageDown"], run: () => scoring.go(scoring.epoch + 1), repeats: true },
            { label: "Last", keys: ["End"], run: () => scoring.go(night.pages) },
        ],
        [
            { label: "Least sure", keys: ["N"], run: () => scoring.nextDoubtful() },
            { label: "The one before", keys: ["P"], run: () => scoring.previousDoubtful() },
        ],
        [
            stage("W", "W", "0"),
            ...["N1", "N2", ...deepStages(night)].map((name) => stage(name, name[1])),
            stage("R", "R", "5"),
            stage("?", "X", "?"),
            edit("Agree", ["A"], () => scoring.setStage()),
            edit("Unset", ["Del", "Backspace"], () => scoring.clearStage()),
        ],
        [
            edit("Bad span", ["B"], () => scoring.mark()),
            edit("Not bad", ["G"], () => scoring.unmark()),
            { label: "Undo", keys: ["U", "Ctrl+Z"], run: () => scoring.undo() },
        ],
        [
            { label: "EEG, EOG +", keys: ["↑", "+"], run: () => display.amplify("brain", 1) },
            { label: "EEG, EOG −", keys: ["↓", "-"], run: () => display.amplify("brain", -1) },
            { label: "EMG, ECG +", keys: ["Shift+↑"], run: () => display.amplify("body", 1) },
            { label: "EMG, ECG −", keys: ["Shift+↓"], run: () => display.amplify("body", -1) },
        ],
        [
            toggle("Filters", "F", "isFiltered"),
            toggle("75 µV guide", "L", "hasGuide"),
            toggle("Events", "E", "hasEvents"),
        ],
    ];
}

/**
 * Gives each action its button and its keys.
 * @param {Action[][]} groups
 * @param {(action: Action) => void} perform
 */
export function offer(groups, perform) {
    /** @type {Map<string, { action: Action, press: () => void }>} */
    const byKey = new Map();
    for (const group of groups) {
        const row = element("keys", HTMLElement).appendChild(document.createElement("div"));
        for (const action of group) {
            const button = row.appendChild(document.createElement("button"));
            const showState = () => action.isOn && button.setAttribute("aria-pressed", String(action.isOn()));
            const press = () => {
                perform(action);
                showState();
            };
            button.append(action.label, Object.assign(document.createElement("kbd"), { textContent: action.keys[0] }));
            button.setAttribute("aria-label", action.label);
            button.title = `Keys: ${action.keys.join(" or ")}`;
            button.addEventListener("click", press);
            showState();
            for (const key of action.keys) byKey.set(key, { action, press });
        }
    }
    addEventListener("keydown", (event) => {
        const isTyping = event.target instanceof HTMLInputElement && event.target.type !== "checkbox";
        const bound = byKey.get(nameOf(event));
        if (!bound || isTyping || event.altKey || document.querySelector("dialog[open]")) return;
        event.preventDefault();
        if (!event.repeat || bound.action.repeats) bound.press();
    });
}

/**
 * Shift counts only with keys that type nothing: a French keyboard needs it for digits.
 * @param {KeyboardEvent} event
 */
function nameOf({ key, ctrlKey, metaKey, shiftKey }) {
    const name = key.length === 1 ? key.toUpperCase() : (KEY_NAMES[key] ?? key);
    const isShifted = shiftKey && (key.length > 1 || ctrlKey || metaKey);
    return `${ctrlKey || metaKey ? "Ctrl+" : ""}${isShifted ? "Shift+" : ""}${name}`;
}

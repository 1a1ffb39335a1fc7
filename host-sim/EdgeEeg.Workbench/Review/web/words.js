import { element, say } from "./dom.js";
import { clock, STAGE_COLOURS, stageName } from "./night.js";

/** @import { Epoch, Night } from "./night.js" */
/** @import { Review, State } from "./review.js" */

/** @param {number} count @param {string} noun */
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/**
 * @param {Night} night
 * @param {State} state
 */
export function progressOf(night, { stages, spans }) {
    const checked = Object.entries(stages);
    const changed = checked.filter(([epoch, stage]) => stage !== night.stages[Number(epoch)]).length;
    const bad = counted(spans.length, "bad span");
    return `${checked.length} of ${night.stages.length} epochs checked, ${changed} changed, ${bad}`;
}

/**
 * An edit is called saved only once the server has said that it is on disk.
 * @param {Review} review
 * @param {string} trouble
 */
export function tellSaving({ unsavedEdits, trouble: failure }, trouble) {
    const unsaved = `${counted(unsavedEdits, "edit")} NOT SAVED`;
    const state = unsavedEdits === 0 ? "All edits saved" : failure ? unsaved : "Saving…";
    say("saved", state).classList.toggle("failed", state === unsaved);
    const risk = unsavedEdits > 0 ? `${unsaved}: keep this tab open, and it will go on trying.` : "No edit is lost.";
    say("trouble", trouble && `${trouble} ${risk}`).hidden = !trouble;
}

/**
 * @param {Night} night
 * @param {State} state
 * @param {Epoch} epoch
 * @param {string} display How the signal is shown.
 */
export function tellEpoch(night, state, { index, events, markers }, display) {
    const [device, person, confidence] = [night.stages[index], state.stages[index], night.confidences[index]];
    const stage = person ?? device ?? "?";
    const sure = typeof confidence === "number" ? `, ${Math.round(100 * confidence)} % sure` : "";
    const opinion = device ? `The device gave ${device === "?" ? "no stage" : stageName(night, device)}${sure}.` : "";
    const whose = !device
        ? "Less than an epoch."
        : !person
          ? "Not checked."
          : person === device
            ? "Agreed."
            : "Changed.";
    const field = element("epoch", HTMLInputElement);
    if (document.activeElement !== field) field.value = String(index);
    say("time", `of 0–${night.pages - 1}, at ${clock(night, index * night.epochSeconds)}`);
    say("stage", stageName(night, stage)).style.background = STAGE_COLOURS[stage];
    say("whose", `${whose} ${opinion}`);

    const found = [...new Set(events.map((event) => event.text))].map((name) => {
        const label = night.kinds.find((kind) => kind.name === name)?.label ?? name;
        return `${label} × ${events.filter((event) => event.text === name).length}`;
    });
    const marked = markers.map((marker) => `${clock(night, marker.onset)} ${marker.text}`);
    /** @param {string} title @param {string[]} items */
    const list = (title, items) => (items.length > 0 ? `${title}: ${items.join("; ")}. ` : "");
    say("notes", `${list("Markers", marked)}${list("Events on all channels", found)}${display}`);
}

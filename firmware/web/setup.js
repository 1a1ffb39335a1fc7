import { ask, on } from "./actions.js";
import { get, send, startRecording } from "./device.js";
import { byId, control, figuresOf, fill, say } from "./dom.js";
import { limitedField, SUBJECT_BYTES } from "./fields.js";
import { drawHead, named, notWorn } from "./head.js";
import { span } from "./words.js";

const GOOD_OHMS = 10_000;
const FAIR_OHMS = 50_000;
const NIGHT_HOURS = 9;

const subject = limitedField("subject", "subject code", SUBJECT_BYTES);

/** What the user should hear before starting. @type {string[]} */
let doubts = [];

/** @param {import("./device.js").Status} status */
export async function showSetup(status) {
    /** @type {{ measuring: boolean, age_s: number | null, channels: { name: string, ohms: number | null }[] }} */
    const check = await get("impedance");
    const settings = await get("settings");
    const sites = check.channels.map(({ name, ohms }) =>
        status.signal.not_worn.includes(name)
            ? notWorn(name)
            : site(name, ohms, check.age_s !== null, status.signal.lead_off.includes(name)),
    );
    const [poor, fair] = [named(sites, "poor"), named(sites, "fair")];
    const advice = `${poor && `Refit ${poor}. `}${fair && `More gel would help ${fair}. `}`;
    drawHead("impedances", sites);
    say("impedance-summary", check.measuring ? "Checking the electrodes." : summary(advice, check.age_s));

    const { battery, card } = status;
    const supplies = [
        [
            battery.percent === null ? "Battery" : `Battery, ${battery.percent} %`,
            left(battery.hours_left, "not measured"),
        ],
        ["Card", card.state === "ok" ? left(card.hours_left, "space unknown") : card.state],
    ];
    fill("supplies", [figuresOf(supplies)]);
    const short = (/** @type {number | null} */ hours) =>
        settings.mode === "sleep" && hours !== null && hours < NIGHT_HOURS;
    doubts = [
        check.age_s === null ? "The electrodes have not been checked." : "",
        poor && `Poor or no contact at ${poor}.`,
        card.state === "ok" ? "" : `The card is ${card.state}.`,
        short(battery.hours_left) ? `The battery has ${left(battery.hours_left, "")}.` : "",
        short(card.hours_left) ? `The card has ${left(card.hours_left, "")}.` : "",
    ].filter(Boolean);

    for (const id of ["mains", "mode"]) {
        if (document.activeElement !== control(id)) {
            control(id).value = settings[id];
        }
    }
    for (const id of ["mains", "mode", "subject", "measure", "start"]) {
        control(id).disabled = status.recording;
    }
    byId("modes").hidden = status.leaves_out.includes("screening") && status.leaves_out.includes("mental tasks");
    say(
        "profile",
        status.leaves_out.length ? `The ${status.profile} profile leaves out: ${status.leaves_out.join(", ")}.` : "",
    );
}

/**
 * @param {string} name
 * @param {number | null} ohms
 * @param {boolean} checked
 * @param {boolean} off
 * @returns {import("./head.js").Site}
 */
function site(name, ohms, checked, off) {
    if (off || ohms === null) {
        return off || checked ? { name, text: "off", grade: "poor" } : { name, text: "?", grade: "unknown" };
    }
    const shown = Math.round(ohms / 1000) * 1000;
    return {
        name,
        text: String(shown / 1000),
        grade: shown <= GOOD_OHMS ? "good" : shown <= FAIR_OHMS ? "fair" : "poor",
    };
}

/** @param {string} advice @param {number | null} age Of the check, in seconds. */
function summary(advice, age) {
    if (age === null) {
        return `${advice}Not checked yet.`;
    }
    const when = age < 60 ? "just now" : `${span(age - (age % 60))} ago`;
    return `${advice || "All electrodes are good. "}Checked ${when}.`;
}

/** @param {number | null} hours @param {string} otherwise */
const left = (hours, otherwise) =>
    hours === null ? otherwise : `${hours < 10 ? hours.toFixed(1) : Math.floor(hours)} h left`;

on("measure", "click", () => send("POST", "impedance"));
on("mains", "change", () => send("PUT", "settings", { mains: control("mains").value }));
on("mode", "change", () => send("PUT", "settings", { mode: control("mode").value }));
on("start", "click", async () => {
    const [code, mode] = [subject.read(), control("mode").value];
    if (doubts.length === 0 || (await ask(doubts.join("\n"), "Start anyway", () => !control("start").disabled))) {
        await startRecording(code, { mode });
        subject.clear(code);
        location.hash = mode === "screen" ? "screening" : "night";
    }
});

// Polls the status, and lets the view in front ask for what it shows.
import "./cued.js";
import { describe, get, hasToken, Refusal, setClock, setToken } from "./device.js";
import { byId, clock, control, fill, make, on, say } from "./dom.js";
import { showMorning } from "./morning.js";
import { showNight } from "./night.js";
import { showScreening } from "./screening.js";
import { showSetup } from "./setup.js";

const POLL_MS = 1000;

/** @type {Record<string, (status: import("./device.js").Status) => unknown>} */
const views = { setup: showSetup, night: showNight, morning: showMorning, screening: showScreening, test: () => {} };

let connected = false;
let wake = () => {};
let hurry = false;

const view = () => Object.keys(views).find((name) => location.hash === `#${name}`);

function layOut() {
    const nav = /** @type {HTMLElement} */ (document.querySelector("nav"));
    nav.hidden = !connected;
    byId("login").hidden = hasToken();
    for (const name of Object.keys(views)) {
        byId(`${name}-view`).hidden = !connected || name !== view();
    }
    for (const link of nav.querySelectorAll("a")) {
        link.ariaCurrent = link.hash === location.hash ? "page" : null;
    }
}

/** @param {import("./device.js").Status | null} status Null while there is no token. */
function showStatus(status) {
    say(
        "state",
        !status ? "Not connected" : status.recording ? `Recording ${clock(status.elapsed_s)}` : "Not recording",
    );
    byId("state").classList.toggle("on", status?.recording === true);
    say("source", status?.source ?? "");
    fill(
        "warnings",
        (status?.warnings ?? []).map((warning) => make("li", [warning.text], "warning")),
    );
    connected = status !== null;
    if (status && !view()) {
        location.replace(status.recording ? "#night" : status.epochs > 0 ? "#morning" : "#setup");
    }
    layOut();
}

async function poll() {
    let offline = false;
    let status = null;
    try {
        status = hasToken() ? await get("status") : null;
        if (status?.unix_s === null) {
            await setClock();
        }
        showStatus(status);
        await (status && describe(status));
        await (status && views[view() ?? "setup"](status));
    } catch (error) {
        offline = !(error instanceof Refusal);
        if (error instanceof Refusal && error.status === 401) {
            setToken("");
            showStatus(null);
            say("refusal", error.message);
        } else if (error instanceof Refusal && !status) {
            say("state", "Not ready");
            byId("state").classList.remove("on");
            fill("warnings", [make("li", [error.message], "warning")]);
        }
    }
    byId("offline").hidden = !offline;
    document.body.classList.toggle("stale", offline);
    if (offline) {
        say("state", "No answer");
        byId("state").classList.remove("on");
    }
}

function pollNow() {
    hurry = true;
    layOut();
    wake();
}

on("login", "submit", () => {
    const typed = control("token").value.trim();
    if (!/^[!-~]+$/.test(typed)) {
        throw new Error("A token has only plain letters, digits and signs, and no spaces.");
    }
    setToken(typed, control("remember").checked);
    control("token").value = "";
});
on("forget", "click", () => setToken(""));
addEventListener("hashchange", () => {
    pollNow();
    if (!document.activeElement?.closest("nav")) {
        byId(`${view()}-view`)?.focus({ preventScroll: true });
    }
    scrollTo(0, 0);
});
addEventListener("acted", pollNow);
document.addEventListener("visibilitychange", pollNow);

for (;;) {
    hurry = false;
    if (!document.hidden) {
        await poll();
    }
    await new Promise((resolve) => {
        wake = () => resolve(undefined);
        setTimeout(wake, hurry ? 0 : POLL_MS);
    });
}

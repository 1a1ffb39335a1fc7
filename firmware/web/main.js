// Polls the status, and lets the view in front ask for what it shows.
import { complain, noteSituation } from "./actions.js";
import { watchTest } from "./cued.js";
import { describe, get, hasToken, Refusal, setClock, setToken, Silence } from "./device.js";
import { byId, say } from "./dom.js";
import { showNoStatus, showStatus } from "./header.js";
import { showList } from "./list.js";
import { showLogin } from "./login.js";
import { showNight } from "./night.js";
import { hashOf } from "./recording.js";
import { showResults } from "./results.js";
import { showScreening } from "./screening.js";
import { showSetup } from "./setup.js";

/** @typedef {import("./device.js").Status} Status */

const POLL_MS = 1000;

/**
 * A view is not offered if the profile leaves out what it needs.
 * @type {Record<string, { show: (status: Status) => unknown, needs?: string }>}
 */
const views = {
    setup: { show: showSetup },
    night: { show: showNight },
    recordings: { show: showList },
    recording: { show: showResults },
    screening: { show: showScreening, needs: "screening" },
    test: { show: () => {}, needs: "mental tasks" },
};

/** The latest, which stays through a break in the Wi-Fi. @type {Status | null} */
let status = null;
let wake = () => {};
let hurry = false;

const offered = () => Object.keys(views).filter((name) => !status?.leaves_out.includes(views[name].needs ?? ""));
const view = () => offered().find((name) => location.hash.split("-")[0] === `#${name}`);

function layOut() {
    if (status && !view()) {
        const underWay = status.mode === "screen" ? "#screening" : "#night";
        location.replace(status.recording ? underWay : status.epochs > 0 ? hashOf(status.number) : "#setup");
    }
    byId("views").hidden = !status;
    showLogin(!hasToken(), hasToken() && status !== null);
    for (const name of Object.keys(views)) {
        byId(`${name}-view`).hidden = !status || name !== view();
    }
    for (const link of byId("views").querySelectorAll("a")) {
        link.hidden = !offered().includes(link.hash.slice(1));
        link.ariaCurrent = link.hash.startsWith(`#${view()}`) ? "page" : null;
    }
}

/** It asks without a token too, since a device with no card says so to anyone. */
async function askStatus() {
    const hadToken = hasToken();
    try {
        status = /** @type {Status} */ (await get("status"));
        showStatus(status);
    } catch (error) {
        if (!(error instanceof Refusal)) {
            throw error;
        }
        status = null;
        if (error.status !== 401) {
            showNoStatus("Not ready", [error.message]);
            return;
        }
        showNoStatus("Not connected");
        if (hadToken) {
            setToken("");
            complain(error);
        }
    }
}

/** @param {Status} now */
async function showView(now) {
    let problem = "";
    try {
        await ((now.unix_s === null || now.clock_from_server) && setClock());
        await watchTest(now);
        await describe(now);
        await views[view() ?? "setup"].show(now);
    } catch (error) {
        if (error instanceof Silence || !(error instanceof Error)) {
            throw error;
        }
        problem = error.message;
    }
    say("problem", problem);
}

async function poll() {
    let offline = false;
    try {
        await askStatus();
        layOut();
        await (status && showView(status));
    } catch {
        offline = true;
        showNoStatus("No answer");
    }
    byId("offline").hidden = !offline;
    document.body.classList.toggle("stale", offline);
    const codes = status?.warnings.map(({ code }) => code);
    noteSituation([offline, location.hash, status?.id, status?.recording, status?.card.state, codes].join());
}

function pollNow() {
    hurry = true;
    layOut();
    wake();
}

addEventListener("hashchange", () => {
    say("problem", "");
    pollNow();
    if (!document.activeElement?.closest("nav")) {
        byId(`${view()}-view`)?.focus({ preventScroll: true });
    }
    byId("main").scrollTo(0, 0);
});
addEventListener("acted", pollNow);
document.addEventListener("visibilitychange", pollNow);

layOut();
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

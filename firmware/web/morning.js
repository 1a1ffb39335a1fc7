import { get, Refusal, request, send } from "./device.js";
import { ask, attempt } from "./actions.js";
import { byId, figures, fill, make, pause, say, table } from "./dom.js";
import { losses, span } from "./words.js";
import { showHypnogram } from "./hypnogram.js";

const PIECE_BYTES = 1 << 20;
const PIECE_PATIENCE_MS = 60_000;
const MOST_TRIES = 30;
const LIST_EVERY_MS = 10_000;

/** @typedef {{ name: string, bytes: number, open: boolean, start: string | null, seconds: number | null }} Listed */

let listed = { of: "", at: 0 };
let downloading = false;

/** @param {import("./device.js").Status} status */
export async function showMorning(status) {
    const now = [status.run, status.epochs, status.recording, status.file, status.card.state].join();
    await showHypnogram("whole-night", status);
    if (now !== listed.of || Date.now() - listed.at > LIST_EVERY_MS) {
        await showStatistics(status);
        await showRecordings(status);
        listed = { of: now, at: Date.now() };
    }
}

/** @param {import("./device.js").Status} status */
async function showStatistics(status) {
    const { run, recording, mode, resumed } = status;
    const night = await get("statistics");
    const any = night.recording_s > 0;
    byId("whole-night").hidden = !any;
    const staging = recording && mode === "sleep";
    const notes = [
        staging && "Still recording: the figures leave out the last ten minutes, whose stages are not final.",
        run === 0 && "No night has been staged since the device was switched on.",
        run > 0 && !staging && !any && "The latest recording has no sleep stages.",
        resumed && "The recording was resumed after a restart, and the figures begin there.",
        run > 0 && losses(status),
    ];
    say("morning-note", notes.filter(Boolean).join(" "));
    figures(
        "statistics",
        !any
            ? []
            : [
                  ["Sleep", span(night.sleep_s)],
                  ["Efficiency", night.efficiency === null ? "none" : `${Math.round(night.efficiency * 100)} %`],
                  ["Time to fall asleep", span(night.sleep_latency_s)],
                  ["From then to REM", span(night.rem_latency_s)],
                  ["Awake after that", span(night.wake_after_onset_s)],
                  ["Awakenings", String(night.awakenings)],
              ],
    );
    table(
        "stages",
        ["Stage", "Time", "Of the recording"],
        !any
            ? []
            : Object.entries(night.stage_s).map(([stage, seconds]) => [
                  stage === "?" ? "No signal" : stage,
                  span(seconds),
                  `${Math.round((100 * seconds) / night.recording_s)} %`,
              ]),
    );
}

/** @param {import("./device.js").Status} status */
async function showRecordings({ card }) {
    /** @type {Listed[]} */
    const files = [];
    for (let from = card.state === "missing" ? null : 0; from !== null; ) {
        const page = await get(`recordings?from=${from}`);
        files.push(...page.recordings);
        from = page.next;
    }
    files.sort((one, other) => other.name.localeCompare(one.name, "en", { numeric: true }));
    const none = card.state === "missing" ? "The card is missing." : "None on the card.";
    fill("recordings", files.length === 0 ? [make("li", [none], "note")] : files.map(listItem));
}

/** @param {Listed} file */
function listItem({ name, bytes, open, start, seconds }) {
    const length = seconds === null ? "" : `${seconds < 60 ? `${seconds} s` : span(seconds)}, `;
    const facts = [
        start?.slice(0, 16).replace("T", " ") ?? "no date",
        open ? "being recorded" : length + megabytes(bytes),
    ];
    const label = make("span", [name, ...facts.map((fact) => make("small", [fact]))]);
    return make("li", [label, button("Download", name, download), ...(open ? [] : [button("Delete", name, remove)])]);
}

/** @param {string} verb @param {string} name @param {(name: string) => unknown} action */
function button(verb, name, action) {
    return Object.assign(make("button", [verb]), {
        ariaLabel: `${verb} ${name}`,
        onclick: () => attempt(() => action(name)),
    });
}

/** @param {number} bytes */
const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;

/** @param {string} name */
async function remove(name) {
    if (await ask(`Delete ${name} from the card? It cannot be brought back.`, "Delete")) {
        await send("DELETE", `recordings/${name}`);
        listed.of = "";
    }
}

/**
 * A link would need the token in its address, so the file comes in ranges, and survives a break in the Wi-Fi.
 * @param {string} name
 */
async function download(name) {
    if (downloading) {
        throw new Error("Wait for the download that is under way.");
    }
    downloading = true;
    try {
        const pieces = [];
        for (let done = 0, total = 1; done < total; ) {
            const piece = await fetchPiece(name, done, done === 0 ? PIECE_BYTES : Math.min(total, done + PIECE_BYTES));
            total = done === 0 ? piece.total : total;
            done += piece.blob.size;
            pieces.push(piece.blob);
            say("download", `Downloading ${name}: ${megabytes(done)} of ${megabytes(total)}. Keep this page open.`);
        }
        const href = URL.createObjectURL(new Blob(pieces, { type: "application/octet-stream" }));
        Object.assign(make("a"), { href, download: name }).click();
        setTimeout(() => URL.revokeObjectURL(href), PIECE_PATIENCE_MS);
        say("download", `Downloaded ${name}.`);
    } catch (error) {
        say("download", `${name} was not downloaded.`);
        throw error;
    } finally {
        downloading = false;
    }
}

/** @param {string} name @param {number} from @param {number} end */
async function fetchPiece(name, from, end) {
    for (let tries = 1; ; tries++) {
        try {
            const reply = await request("GET", `recordings/${name}`, {
                range: `bytes=${from}-${end - 1}`,
                patience: PIECE_PATIENCE_MS,
            });
            return { blob: await reply.blob(), total: Number(reply.headers.get("Content-Range")?.split("/")[1]) };
        } catch (error) {
            if (tries === MOST_TRIES || (error instanceof Refusal && error.status !== 429)) {
                throw error;
            }
            await pause(2000);
        }
    }
}

// One recording's view: its results, and the buttons that download, save and delete it.
import { ask, on } from "./actions.js";
import { get, Refusal, send } from "./device.js";
import { byId, fill, make } from "./dom.js";
import { download } from "./download.js";
import { drawHypnogram } from "./hypnogram.js";
import { updateList } from "./list.js";
import { dateAndLength, fetchLatest, titleOf } from "./recording.js";
import { makeReport } from "./report.js";
import { saveAsPage, saveAsTable } from "./saving.js";
import { counted, megabytes } from "./words.js";

const REFRESH_S = 10;

/** The buttons mean this recording, and no other. @type {Awaited<ReturnType<typeof makeReport>> | null} */
let shown = null;
let shownFor = "";

/** @param {import("./device.js").Status} status */
export async function showResults(status) {
    const { hash } = location;
    const number = Number(hash.split("-")[1] ?? status.number);
    const isLatest = number === Number(status.number) && Boolean(status.id);
    const growth = isLatest && [status.epochs, status.file, status.lights, Math.floor(status.elapsed_s / REFRESH_S)];
    const now = [hash, status.id, status.recording, status.card.state, growth].join();
    if (now !== shownFor) {
        const recording = isLatest ? await fetchLatest(status) : await fetchNumber(number);
        const report = recording && (await makeReport(recording, isLatest ? "" : `number=${number}`));
        if (location.hash !== hash) {
            return;
        }
        show(report, "There is no such recording. It may have been deleted.");
        shownFor = now;
    }

    const canvas = byId("report").querySelector("canvas");
    if (shown && canvas) {
        drawHypnogram(canvas, shown.recording, shown.stages, shown.markers);
    }
}

/** @param {number} number @returns {Promise<import("./recording.js").Recording | null>} */
async function fetchNumber(number) {
    try {
        return number ? await get(`results/${number}`) : null;
    } catch (error) {
        if (error instanceof Refusal && error.status === 404) {
            updateList(number, null);
            return null;
        }
        throw error;
    }
}

/** @param {typeof shown} report @param {string} otherwise */
function show(report, otherwise) {
    const opened = byId("report").querySelector("details")?.open;
    shown = report;
    fill("report-title", report?.title ?? [make("p", [otherwise], "note")]);
    fill("report", report?.columns ?? []);
    byId("report").querySelector("details")?.toggleAttribute("open", Boolean(opened));
    byId("keeping").hidden = !report;
    byId("download").hidden = !report?.recording.files.length;
    if (report) {
        const { kind, parts, bytes, recording } = report.recording;
        byId("download").textContent = `Download ${parts > 1 ? `${parts} parts, ` : ""}${megabytes(bytes)}`;
        byId("delete").hidden = recording || parts === 0;
        byId("save-page").hidden = byId("save-table").hidden = kind === null;
    }
}

addEventListener("hashchange", () => {
    shownFor = "";
    show(null, "Asking the device.");
});
on("save-page", "click", () => shown && saveAsPage(shown.recording));
on("save-table", "click", () => shown && saveAsTable(shown.recording));
on("download", "click", async () => {
    const number = Number(shown?.recording.number);
    await download(await get(`results/${number}`));
    updateList(number, await fetchNumber(number));
    shownFor = "";
});
on("delete", "click", async () => {
    const { number, id } = /** @type {NonNullable<typeof shown>} */ (shown).recording;
    const { hash } = location;
    shownFor = "";

    // Another phone may have downloaded or deleted it since it was shown.
    const entry = await fetchNumber(Number(number));
    if (!entry || entry.id !== id) {
        return;
    }
    const question = [
        `Delete ${titleOf(entry)}?`,
        `${dateAndLength(entry)}, ${counted(entry.parts, "part")}.`,
        entry.downloaded ? "It has been downloaded." : "It has NOT been downloaded.",
        "Signal and results go for good.",
    ];
    if (await ask(question.join("\n"), "Delete", () => location.hash === hash)) {
        await send("DELETE", `results/${number}${id ? `?id=${id}` : ""}`);
        updateList(number, null);
        location.replace("#recordings");
    }
});

// Hands files to the browser. Results are saved as they are shown: as a page that needs no device, or as a table.
import { byId, make } from "./dom.js";
import { titleOf } from "./recording.js";

/** @typedef {import("./recording.js").Recording} Recording */

/** How long the browser may take to store a file. */
const STORING_MS = 120_000;

const PAGE_STYLE = `body { max-width: 44rem; margin: auto; padding: 1rem; font: 1rem/1.4 system-ui, sans-serif }
table { width: 100%; border-collapse: collapse } th, td { border-bottom: 1px solid #ccc; text-align: left }
img { max-width: 96%; padding: 2%; background: #000; print-color-adjust: exact } dl div { display: flex }
dt { width: 50% } dd { margin: 0 } .warning { font-weight: bold }`;

/** @param {string} name @param {BlobPart[]} pieces */
export function save(name, pieces, type = "application/octet-stream") {
    const href = URL.createObjectURL(new Blob(pieces, { type }));
    Object.assign(make("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), STORING_MS);
}

/** The name that the device offers for its files, without a part's number. @param {Recording} recording */
export const stemOf = ({ files }) => files[0]?.save_as.replace(/-\d+\.bdf$/, "") ?? "eeg";

/** What the view says, with the lines above and below it that tell what it is worth. */
const shownParts = () => ["report-title", "source", "report", "caveat"].map(byId);

/** @param {Recording} recording */
export function saveAsPage(recording) {
    const body = make(
        "body",
        shownParts().map((part) => part.cloneNode(true)),
    );
    const plot = byId("report").querySelector("canvas");
    body.querySelector("canvas")?.replaceWith(
        Object.assign(make("img"), { src: plot?.toDataURL(), alt: plot?.ariaLabel }),
    );
    body.querySelector("details")?.toggleAttribute("open", true);
    const head = '<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">';
    const title = make("title", [titleOf(recording)]).outerHTML;
    save(
        `${stemOf(recording)}-results.html`,
        [head, title, `<style>${PAGE_STYLE}</style>`, body.outerHTML],
        "text/html",
    );
}

/** A spreadsheet would run a text that begins like a formula, so that gets an apostrophe. @param {Element} cell */
function quoted({ textContent: text }) {
    return `"${/^\s*[=+\-@]/.test(text ?? "") ? "'" : ""}${text?.replaceAll('"', '""')}"`;
}

/** @param {Recording} recording */
export function saveAsTable(recording) {
    const lines = shownParts()
        .flatMap((part) => (part.matches("p") ? part : [...part.querySelectorAll("h2, h3, p, summary, dl div, tr")]))
        .map((line) => `${(line.matches("div, tr") ? [...line.children] : [line]).map(quoted).join()}\r\n`);
    save(`${stemOf(recording)}-results.csv`, ["\ufeff", ...lines], "text/csv");
}

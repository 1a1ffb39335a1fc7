/** @import { Bed, Ward } from "./server.js" */
import { part, setLines, setText } from "./dom.js";
import { askWard, NO_ANSWER } from "./server.js";
import { Tile } from "./tile.js";
import { joined } from "./words.js";

const POLL_MS = 3000;

/** With the ward's own 45 s, a bed's silence shows within a minute. */
const STALE_MS = 12_000;

const find = /** @type {HTMLInputElement} */ (part("#find"));

/** @type {Map<string, Tile>} */
let tiles = new Map();

/** @type {Ward | null} */
let ward = null;

/** Why the page has lost the ward; empty while it has not. */
let lost = "";

/** When the latest answer was asked for, by both clocks: the steady one stops while a phone sleeps. */
let askedAt = now();

function now() {
    return { steady: performance.now(), wall: Date.now() };
}

function isStale() {
    return Math.max(now().steady - askedAt.steady, now().wall - askedAt.wall) > STALE_MS;
}

/** @param {Bed} bed @returns {Bed} */
function outOfTouch(bed) {
    return { ...bed, condition: "Silent", silence: "Unknown: this page has lost the ward.", silentSeconds: null };
}

/** @param {Bed[]} beds */
function showBeds(beds) {
    const list = part("#beds");
    const wanted = find.value.trim().toLowerCase();
    const earlier = tiles;
    tiles = new Map(beds.map((bed) => [bed.name, earlier.get(bed.name) ?? new Tile()]));
    for (const [name, tile] of earlier) {
        if (!tiles.has(name)) tile.element.remove();
    }

    let next = list.firstElementChild;
    let found = 0;
    for (const bed of beds) {
        const tile = /** @type {Tile} */ (tiles.get(bed.name));
        tile.show(bed);
        tile.element.hidden = !joined([bed.name, bed.otherName, bed.subject]).toLowerCase().includes(wanted);
        found += tile.element.hidden ? 0 : 1;
        if (tile.element === next) next = next.nextElementSibling;
        else list.insertBefore(tile.element, next);
    }

    part("#empty").hidden = found > 0 || !ward;
    setText(part("#empty"), beds.length > 0 ? "No bed or subject has that name." : "No bed has reported yet.");
}

/** Counts all beds, also those that a search hides. @param {Bed[]} beds @param {string} trouble */
function showSummary(beds, trouble) {
    /** @param {Bed["condition"][]} conditions */
    const count = (...conditions) => beds.filter((bed) => conditions.includes(bed.condition)).length;
    /** @param {Bed["condition"]} condition @param {string} text */
    const counted = (condition, text) => count(condition) > 0 && `${count(condition)} ${text}`;
    const needed = count("Silent", "Trouble");
    const summary = joined([
        counted("Silent", "silent"),
        counted("Trouble", "in trouble"),
        counted("Off", "off"),
        counted("Idle", "not recording"),
        counted("Recording", "recording"),
    ]);
    setText(part("#summary"), summary);
    part("#summary").classList.toggle("needed", needed > 0);
    document.title = `${trouble ? "(!) " : needed > 0 ? `(${needed}) ` : ""}EdgeEeg ward`;
}

function show() {
    const beds = (ward?.beds ?? []).map((bed) => (lost ? outOfTouch(bed) : bed));
    const full = ward?.isFull ? `The ward is full: it shows ${beds.length} beds, and ignores any further one.` : "";
    const trouble = lost || ward?.brokerTrouble || full;
    part("#trouble").hidden = !trouble;
    setText(part("#trouble"), trouble);
    showSummary(beds, trouble);
    showBeds(beds);
    setLines(
        part("#ignored"),
        "p",
        (ward?.counts.ignored ?? []).map((kind) => `Ignored: ${kind.count} ${kind.reason}. Latest: ${kind.latest}`),
    );
}

async function poll() {
    const asked = now();
    const answer = await askWard();
    setTimeout(poll, POLL_MS);
    if (typeof answer === "string") {
        lost = answer;
    } else {
        [ward, askedAt] = [answer, asked];
        lost = isStale() ? NO_ANSWER : "";
    }
    show();
}

/** Does not wait for a request to fail, since a phone that wakes shows what it had hours ago. */
function watchAge() {
    if (!lost && isStale()) {
        lost = NO_ANSWER;
        show();
    }
}

find.addEventListener("input", show);
document.addEventListener("visibilitychange", watchAge);
setInterval(watchAge, 1000);
poll();

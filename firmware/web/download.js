// A link would need the token in its address, so files come in ranges, which also survive a break in the Wi-Fi.
import { Refusal, request } from "./device.js";
import { pause, say } from "./dom.js";
import { titleOf } from "./recording.js";
import { save, stemOf } from "./saving.js";
import { megabytes } from "./words.js";
import { addToChecksum, MOST_ZIP_BYTES, zip } from "./zip.js";

const PIECE_BYTES = 1 << 20;
const PIECE_PATIENCE_MS = 60_000;
const RETRY_MS = 2000;
const MOST_TRIES = 30;
const [TOO_MANY, UNAVAILABLE] = [429, 503];

let isUnderWay = false;

/**
 * Several parts come as one ZIP file, since a phone lets a page save only one file for each press.
 * @param {import("./recording.js").Recording} recording
 */
export async function download(recording) {
    const title = titleOf(recording);
    const wanted = recording.files.filter(({ bytes }) => bytes > 0);
    const zipped = wanted.length > 1 && recording.bytes < MOST_ZIP_BYTES;
    const files = [];
    let done = 0;
    const tell = () => {
        const share = `${megabytes(done)} of ${megabytes(Math.max(done, recording.bytes))}`;
        say("progress", `Downloading ${title}: ${share}. Keep this page open.`);
    };
    isUnderWay = true;
    try {
        tell();
        for (const { name, save_as } of wanted) {
            const file = { name: save_as, pieces: /** @type {Blob[]} */ ([]), bytes: 0, checksum: 0 };
            for await (const piece of piecesOf(name)) {
                file.pieces.push(new Blob([piece]));
                file.bytes += piece.length;
                file.checksum = zipped ? addToChecksum(file.checksum, piece) : 0;
                done += piece.length;
                tell();
            }
            files.push(file);
        }
    } catch (error) {
        throw new Error(`${title} was not downloaded. ${error instanceof Refusal ? error.message : "Try again."}`);
    } finally {
        isUnderWay = false;
        say("progress", "");
    }
    for (const { name, pieces } of zipped ? [{ name: `${stemOf(recording)}.zip`, pieces: zip(files) }] : files) {
        save(name, pieces);
    }
}

/** A file that is being recorded is taken as far as it went at first. @param {string} name */
async function* piecesOf(name) {
    const first = await fetchPiece(name, 0, PIECE_BYTES);
    yield first.bytes;
    for (let done = first.bytes.length; done < first.total; ) {
        const { bytes } = await fetchPiece(name, done, Math.min(first.total, done + PIECE_BYTES));
        done += bytes.length;
        yield bytes;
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
            const total = Number(reply.headers.get("Content-Range")?.split("/")[1]);
            return { bytes: new Uint8Array(await reply.arrayBuffer()), total };
        } catch (error) {
            if (tries === MOST_TRIES || (error instanceof Refusal && ![TOO_MANY, UNAVAILABLE].includes(error.status))) {
                throw error;
            }
            await pause(RETRY_MS);
        }
    }
}

addEventListener("beforeunload", (event) => isUnderWay && event.preventDefault());

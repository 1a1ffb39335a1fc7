// Text fields whose limit is shown as they are typed.
import { byId, control } from "./dom.js";
import { counted } from "./words.js";

export const SUBJECT_BYTES = 32;

/** @param {string} text */
const bytesOf = (text) => new TextEncoder().encode(text).length;

/**
 * The device counts bytes, so the room is told in characters as wide as the widest typed so far.
 * @param {string} id Its note is the element whose id ends in "-room".
 * @param {string} noun What it holds.
 * @param {number} mostBytes
 */
export function limitedField(id, noun, mostBytes) {
    const typed = () => control(id).value.replace(/\p{Cc}/gu, " ");

    function showRoom() {
        const characters = [...typed()];
        const room = mostBytes - bytesOf(typed());
        let tooMany = 0;
        for (let over = -room; over > 0; over -= bytesOf(characters.at(-tooMany) ?? "")) {
            tooMany++;
        }
        const more = Math.floor(room / Math.max(1, ...characters.map(bytesOf)));
        const note = `${tooMany ? "Too long by" : "Room for"} ${counted(tooMany || more, "character")}.`;
        byId(`${id}-room`).textContent = characters.length ? note : "";
        byId(id).ariaInvalid = String(tooMany > 0);
    }

    byId(id).addEventListener("input", showRoom);
    return {
        read() {
            if (bytesOf(typed().trim()) > mostBytes) {
                throw new Error(`The ${noun} is too long. Shorten it, and try again.`);
            }
            return typed().trim();
        },
        /** Leaves what has been typed since. @param {string} sent */
        clear(sent) {
            if (typed().trim() === sent) {
                control(id).value = "";
                showRoom();
            }
        },
    };
}

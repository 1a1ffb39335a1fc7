/**
 * As BedView.cs has it. Null stands for what the bed does not tell.
 * @typedef {object} Bed
 * @property {string} name
 * @property {string | null} otherName
 * @property {"Silent" | "Trouble" | "Off" | "Idle" | "Recording"} condition
 * @property {string | null} silence
 * @property {number | null} silentSeconds
 * @property {string[]} troubles
 * @property {string[]} notes
 * @property {boolean} isRecording
 * @property {string | null} mode
 * @property {string | null} subject
 * @property {string | null} source
 * @property {string | null} stage
 * @property {number | null} confidence
 * @property {number | null} elapsedSeconds
 * @property {{ state: string | null, leadOff: string[] | null } | null} signal
 * @property {{ percent: number | null, hoursLeft: number | null } | null} battery
 * @property {{ state: string | null, hoursLeft: number | null } | null} card
 * @property {number} firstEpoch
 * @property {string} stages
 */

/**
 * @typedef {object} Ward
 * @property {string | null} brokerTrouble
 * @property {boolean} isFull
 * @property {{ ignored: { reason: string, count: number, latest: string }[] }} counts
 * @property {Bed[]} beds
 */

const PATIENCE_MS = 8000;

export const NO_ANSWER = "edgeeeg ward does not answer. Check that it runs, and this device's network.";

/** Keeps the token for this address's other tabs, and takes it out of the address bar and the history. */
function token() {
    if (location.hash.startsWith("#token=")) {
        localStorage.setItem("ward-token", location.hash.slice("#token=".length).replace(/\W/g, ""));
        history.replaceState(null, "", location.pathname);
    }
    return localStorage.getItem("ward-token");
}

/** @returns {Promise<Ward | string>} The ward, or a sentence that says why there is none. */
export async function askWard() {
    try {
        const reply = await fetch("api/beds", {
            headers: { Authorization: `Bearer ${token()}` },
            signal: AbortSignal.timeout(PATIENCE_MS),
        });
        const body = await reply.json();
        return reply.ok ? body : (body.error ?? NO_ANSWER);
    } catch {
        return NO_ANSWER;
    }
}

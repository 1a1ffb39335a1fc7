const PATIENCE_MS = 10_000;

let reviewId = "";

/** Keeps the token for this address's other tabs, and takes it out of the address bar and the history. */
function takeToken() {
    const token = /^#token=(\w+)$/.exec(location.hash)?.[1];
    if (token) {
        localStorage.setItem("review-token", token);
        history.replaceState(null, "", location.pathname);
    }
}

takeToken();
addEventListener("hashchange", takeToken);

/**
 * From now on, a server with another recording refuses this tab.
 * @param {string} id
 */
export function bindTo(id) {
    reviewId = id;
}

/**
 * Fails with a sentence for the user.
 * @param {string} route
 * @param {unknown} [body] Makes it a POST.
 */
export async function ask(route, body) {
    const reply = await fetch(`api/${route}`, {
        headers: { Authorization: `Bearer ${localStorage.getItem("review-token")}`, "Review-Id": reviewId },
        signal: AbortSignal.timeout(PATIENCE_MS),
        ...(body === undefined ? {} : { method: "POST", body: JSON.stringify(body), keepalive: true }),
    }).catch(() => {
        throw new Error("edgeeeg review does not answer. If it has stopped, start it again and open its new link.");
    });
    if (reply.ok) return reply;
    const refusal = await reply.json().catch(() => ({}));
    throw new Error(refusal.error ?? `edgeeeg review failed with status ${reply.status}.`);
}

/** @param {unknown} failure */
export const sentenceOf = (failure) => (failure instanceof Error ? failure.message : String(failure));

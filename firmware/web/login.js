import { on } from "./actions.js";
import { setToken } from "./device.js";
import { byId, control } from "./dom.js";

const PRINTABLE = /^[ -~]+$/;

/** A QR code's link ends in #token=..., which no request carries. It leaves the address before anything is asked. */
function takeTokenFromLink() {
    const token = new URLSearchParams(location.hash.slice(1)).get("token");
    if (token === null) {
        return;
    }
    history.replaceState(null, "", location.pathname);
    if (PRINTABLE.test(token)) {
        setToken(token, control("remember").checked);
    }
}

takeTokenFromLink();
addEventListener("hashchange", takeTokenFromLink);
on("login", "submit", () => {
    const typed = control("token").value.trim();
    if (!PRINTABLE.test(typed)) {
        throw new Error("A token has only plain letters, digits and signs.");
    }
    setToken(typed, control("remember").checked);
});
on("forget", "click", () => setToken(""));
byId("show-token").addEventListener("change", () => {
    control("token").type = control("show-token").checked ? "text" : "password";
});

/** A wrong token stays in its field, to be mended. @param {boolean} needed @param {boolean} accepted */
export function showLogin(needed, accepted) {
    byId("login").hidden = !needed;
    if (accepted) {
        control("token").value = "";
    }
}

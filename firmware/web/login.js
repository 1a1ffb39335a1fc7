import { on } from "./actions.js";
import { setToken } from "./device.js";
import { byId, control } from "./dom.js";

on("login", "submit", () => {
    const typed = control("token").value.trim();
    if (!/^[ -~]+$/.test(typed)) {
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

// Every text goes into the page as a text node, so nothing that a user or a file supplies can become markup.

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** An input, a select or a button. @param {string} id */
export const control = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @param {string} tag @param {(string | Node)[]} children */
export function make(tag, children = [], className = "") {
    const element = document.createElement(tag);
    element.className = className;
    element.append(...children);
    return element;
}

/** Leaves an unchanged text alone, so that screen readers do not repeat it. @param {string} id @param {string} text */
export function say(id, text) {
    const element = byId(id);
    element.hidden = text === "" && !element.role;
    if (element.textContent !== text) {
        element.textContent = text;
    }
}

/**
 * Leaves unchanged content alone, and with it the keyboard's focus.
 * @param {string} id
 * @param {HTMLElement[]} children
 */
export function fill(id, children) {
    const element = byId(id);
    if (
        children.length !== element.children.length ||
        children.some((child, at) => !child.isEqualNode(element.children[at]))
    ) {
        element.replaceChildren(...children);
    }
}

/** With no rows it is empty. @param {string[]} headings @param {string[][]} rows */
export function tableOf(headings, rows, className = "") {
    const row = (/** @type {string} */ tag, /** @type {string[]} */ cells) =>
        make(
            "tr",
            cells.map((cell) => make(tag, [cell])),
        );
    const body = rows.map((cells) => row("td", cells));
    return make("table", rows.length ? [make("thead", [row("th", headings)]), make("tbody", body)] : [], className);
}

/** @param {string[][]} pairs Names and values. */
export const figuresOf = (pairs) =>
    make(
        "dl",
        pairs.map(([name, value]) => make("div", [make("dt", [name]), make("dd", [value])])),
        "figures",
    );

/** Clears a canvas, and sizes it to draw in CSS pixels. @param {HTMLElement} element */
export function surface(element) {
    const canvas = /** @type {HTMLCanvasElement} */ (element);
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    const style = getComputedStyle(canvas);
    const [ink, dim, line] = ["--ink", "--dim", "--line"].map((name) => style.getPropertyValue(name));
    pen.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(pen, {
        font: `${style.fontSize} system-ui, sans-serif`,
        textBaseline: "middle",
        fillStyle: dim,
        strokeStyle: ink,
    });
    return { pen, width, height, ink, dim, line, em: Number.parseFloat(style.fontSize) };
}

/** @param {number} milliseconds */
export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

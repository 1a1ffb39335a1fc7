export const INK = "#1b2430";
export const QUIET = "#56616f";
export const RULE = "#d5dae1";
export const BAD = "#c8283c";
export const MARKER = "#8a4a00";
export const GAP = "#c3c8cf";

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 */
export function element(id, type) {
    const found = document.getElementById(id);
    if (!(found instanceof type)) throw new Error(`The page has no ${id}.`);
    return found;
}

/**
 * Leaves the same text alone, so that a screen reader does not say it again.
 * @param {string} id
 * @param {string} text
 */
export function say(id, text) {
    const place = element(id, HTMLElement);
    if (place.textContent !== text) place.textContent = text;
    return place;
}

/**
 * Clears a canvas, and gives it as many pixels as the screen has. The pen counts in the page's pixels.
 * @param {HTMLCanvasElement} canvas
 */
export function freshPen(canvas) {
    const width = Math.round(canvas.clientWidth * devicePixelRatio);
    const height = Math.round(canvas.clientHeight * devicePixelRatio);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, canvas.clientWidth, canvas.clientHeight);
    pen.font = "11px system-ui, sans-serif";
    pen.textBaseline = "middle";
    return pen;
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {string} colour
 * @param {[x: number, y: number, width: number, height: number]} box
 */
export function fill(pen, colour, ...box) {
    pen.fillStyle = colour;
    pen.fillRect(...box);
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {string} text
 * @param {number} x
 * @param {number} y
 * @param {{ colour?: string, align?: CanvasTextAlign, widest?: number }} style
 */
export function write(pen, text, x, y, { colour = QUIET, align = "left", widest = 2000 } = {}) {
    let shown = text.slice(0, 80);
    while (shown.length > 1 && pen.measureText(shown).width > widest) shown = `${shown.slice(0, -2)}…`;
    pen.fillStyle = colour;
    pen.textAlign = align;
    pen.fillText(shown, x, y);
}

/** @param {number} value @param {number} least @param {number} most */
export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

/**
 * @param {string} selector
 * @param {ParentNode} within
 */
export function part(selector, within = document) {
    const found = within.querySelector(selector);
    if (!found) throw new Error(`The page has no ${selector}.`);
    return /** @type {HTMLElement} */ (found);
}

/**
 * All that comes from a bed is set here, as text. The same text is left alone, so a screen reader says it once.
 * @param {Element} place
 * @param {string} text
 */
export function setText(place, text) {
    if (place.textContent !== text) place.textContent = text;
}

/**
 * @param {Element} list
 * @param {string} tag
 * @param {string[]} lines
 */
export function setLines(list, tag, lines) {
    while (list.children.length > lines.length) list.lastElementChild?.remove();
    for (const [index, line] of lines.entries()) {
        setText(list.children[index] ?? list.appendChild(document.createElement(tag)), line);
    }
}

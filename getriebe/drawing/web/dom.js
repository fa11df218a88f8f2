// Building elements. Text only ever enters as text nodes, never as markup.

/**
 * Tests for Python's None, which arrives as null or, in JupyterLite, as undefined.
 * @param {unknown} value @returns {value is null | undefined}
 */
export const isNone = (value) => value === null || value === undefined;

/**
 * Sets the attributes that differ. Setting one costs a new layout even if its value is the same.
 * @type {<E extends Element>(element: E, attributes: Attributes) => E}
 */
export function update(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== null && element.getAttribute(name) !== String(value)) {
      element.setAttribute(name, String(value));
    }
  }
  return element;
}

/** @type {<E extends Element>(element: E, attributes: Attributes, children: Children) => E} */
function filled(element, attributes, children) {
  element.append(...children);
  return update(element, attributes);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Attributes} attributes @param {Children} children
 */
export const html = (tag, attributes = {}, ...children) =>
  filled(document.createElement(tag), attributes, children);

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag @param {Attributes} attributes @param {Children} children
 */
export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @param {string} label @param {() => void} action @param {Attributes} attributes */
export function button(label, action, attributes = {}) {
  const element = html("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", action);
  return element;
}

/** @param {Element} element @param {string} text */
export function setText(element, text) {
  if (element.textContent === text) return;
  // Reuse the text node: a new one can make a page whose style sheet has `:has()` restyle itself.
  if (text && element.firstChild instanceof Text) element.firstChild.data = text;
  else element.textContent = text;
}

/** @param {string} role */
export const colour = (role) => `var(--getriebe-${role})`;
/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @param {Runs} runs */
export const plainText = (runs) =>
  runs.map(([text, level]) => (level > 0 ? `^${text}` : text)).join("");

/** @param {Runs} runs */
export const htmlText = (runs) =>
  runs.map(([text, level]) => (level ? html(level < 0 ? "sub" : "sup", {}, text) : text));

/** @param {Runs} runs @param {number} size @param {string} role @param {Attributes} attributes */
export function svgText(runs, size, role, attributes = {}) {
  let shifted = 0;
  const spans = runs.map(([text, level]) => {
    const shift = size * [0.22, 0, -0.38][level + 1];
    const dy = (shift - shifted).toFixed(1);
    shifted = shift;
    return svg("tspan", { dy, "font-size": level ? size * STYLE.SCRIPT_SIZE : null }, text);
  });
  const look = { "font-size": size, "text-anchor": "middle", style: `fill:${colour(role)}` };
  return svg("text", { ...look, ...attributes }, ...spans);
}

/** @param {Runs} runs @param {number} size */
export function textWidth(runs, size) {
  const letters = runs.map(([text, level]) => text.length * (level ? STYLE.SCRIPT_SIZE : 1));
  return letters.reduce((a, b) => a + b, 0) * STYLE.LETTER_WIDTH * size;
}

/** @param {string} text @param {string} unit */
export const withUnit = (
  text,
  unit,
) => (unit === "" || unit === "°" ? text + unit : `${text} ${unit}`);

/** @param {number} value @param {number} digits */
export function fixed(value, digits, unit = "") {
  if (!Number.isFinite(value)) return "–";
  const text = value.toFixed(digits).replace(/^-(?=[0.]*$)/, "");
  return withUnit(text.replace("-", "−"), unit);
}

/** @param {number} value @param {number} digits */
export const significant = (value, digits) =>
  Number.isFinite(value) ? String(Number(value.toPrecision(digits))).replaceAll("-", "−") : "–";

/** @type {(() => void)[]} */
const idleWork = [];

/**
 * Queues work for when the browser is idle, so that twenty models do not block a page.
 * @param {() => void} work
 */
export function whenIdle(work) {
  const later = () =>
    // Safari has no idle callbacks.
    "requestIdleCallback" in globalThis
      ? requestIdleCallback(next, { timeout: 500 })
      : setTimeout(next, 60);
  function next() {
    const first = idleWork.shift();
    if (idleWork.length) later();
    first?.();
  }
  // Wait until MathJax has typeset the formulas.
  if (idleWork.push(work) === 1) Promise.resolve(self.MathJax?.startup?.promise).finally(later);
}

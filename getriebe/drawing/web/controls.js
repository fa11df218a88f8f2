// Sliders, readouts, and turning a sphere.

import { clamp, fixed, html, htmlText, plainText, setText, update } from "./dom.js";
/** @import { PanelView } from "./panel.js" */
/** @import { Tape } from "./tape.js" */

/**
 * The slider keeps its exact value, which may lie between the steps of its input element.
 * @param {Slider} slider @param {(value: number) => void} onInput
 */
export function sliderControl(slider, onInput) {
  const { name, low, high, step, unit, choices, digits } = slider;
  const words = [plainText(slider.label), plainText(slider.symbol)].join(" ").trim();
  const input = html("input", {
    type: "range",
    name,
    min: low,
    max: high,
    step,
    "aria-label": words,
  });
  const shown = html("span", { class: "value" });
  const caption = html("span", {}, ...htmlText(slider.label), " ", ...htmlText(slider.symbol));

  /** @param {number} value */
  function describe(value) {
    if (choices.length) return choices[value];
    // A value that a link or a program has set may need more digits than the slider's steps.
    const whole = Math.abs(value - Number(value.toFixed(digits))) < 1e-6 * step;
    const asUsual = whole || name === "phi" || value === slider.value;
    return fixed(value, Math.min(asUsual ? digits : digits + 2, 100), unit);
  }

  let last = NaN;
  input.addEventListener("input", () => {
    last = NaN;
    onInput(input.valueAsNumber);
  });
  return {
    element: html("label", { class: "getriebe-slider" }, caption, shown, input),
    /** @param {number} value */
    show(value) {
      if (value === last) return;
      last = value;
      input.valueAsNumber = value;
      update(input, { "aria-valuetext": describe(value) });
      setText(shown, describe(value));
    },
  };
}

/** @param {Readout} readout @param {Tape} tape */
export function readoutControl({ label, value, unit, digits, choices, when }, tape) {
  const shown = html("span", { class: "value" });
  const element = html("div", {}, html("span", {}, ...htmlText(label)), shown);
  return {
    element,
    /** @param {boolean} valid */
    show(valid) {
      element.toggleAttribute("hidden", !tape.holds(when));
      const number = valid ? tape.number(value) : NaN;
      setText(shown, choices.length ? (choices[number] ?? "–") : fixed(number, digits, unit));
    },
  };
}

/** @type {Record<string, Point>} */
const ARROW_KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @param {PanelView} view @param {() => void} redraw */
export function makeTurnable(view, redraw) {
  const { element } = view;
  update(element, { class: "turnable", tabindex: 0 });
  element.ariaLabel += ". Drag, or use the arrow keys, to turn it.";
  /** @type {PointerEvent | null} */
  let last = null;

  /** @param {number} right @param {number} down */
  function turnBy(right, down) {
    view.turn.azimuth -= right;
    view.turn.elevation = clamp(view.turn.elevation + down, -90, 90);
    redraw();
  }

  element.addEventListener("pointerdown", (event) => {
    last = event;
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener("pointermove", (event) => {
    if (!last) return;
    turnBy(0.45 * (event.clientX - last.clientX), 0.45 * (event.clientY - last.clientY));
    last = event;
  });
  element.addEventListener("lostpointercapture", () => (last = null));
  element.addEventListener("keydown", (event) => {
    if (!Object.hasOwn(ARROW_KEYS, event.key)) return;
    event.preventDefault();
    const [right, down] = ARROW_KEYS[event.key];
    turnBy(6 * right, 6 * down);
  });
}

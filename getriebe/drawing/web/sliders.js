// A slider with a field to type into, and the rule for which values it accepts.

import { clamp, fixed, html, htmlText, plainText, significant, update, withUnit } from "./dom.js";
import { parseDecimal } from "./links.js";

/** The nearest value that the slider accepts, and the reason if that is not the wanted one.
 * This must agree with `Slider.admit` in Python.
 * @param {Slider} slider @param {number} wanted @returns {[value: number, reason: string]}
 */
export function admit(slider, wanted) {
  const [low, high] = slider.limits;
  const value = clamp(slider.whole ? Math.round(wanted) : wanted, low, high);
  if (value === wanted) return [value, ""];
  const [from, to, asked, given] = [low, high, wanted, value].map((number) =>
    Math.abs(number) === Infinity ? "∞" : withUnit(significant(number, 12), slider.unit)
  );
  const rule = low <= wanted && wanted <= high ? "is a whole number" : `goes from ${from} to ${to}`;
  return [value, `“${fullName(slider)}” ${rule}, so ${asked} has become ${given}.`];
}

/** @param {Slider} slider */
const fullName = ({ label, symbol }) => `${plainText(label)} ${plainText(symbol)}`.trim();

/**
 * A new range in round steps, for a value that lies outside the slider's present range.
 * @param {number} value @param {boolean} signed An offset or a coordinate may be negative too.
 */
function rangeAbout(value, signed) {
  const size = Math.abs(value);
  const digits = -Math.floor(Math.log10(size / 25));
  /** @param {number} end */
  const round = (end) => Number((Math.round(end * 10 ** digits) / 10 ** digits).toPrecision(12));
  const high = round(2 * size);
  return { low: signed ? -high : round(size / 10), high, step: round(10 ** -digits), digits };
}

/**
 * The slider keeps its exact value, which may lie between the steps of its input element.
 * @param {Slider} slider @param {(value: number) => void} onInput
 * @param {(refusal: string) => void} onTyping Called with "" when the field gets the focus, and
 *   with a message when the typed text is not a number.
 */
export function sliderControl(slider, onInput, onTyping) {
  const { name, unit, choices } = slider;
  const input = html("input", { type: "range", name, "aria-label": fullName(slider) });
  const caption = html("span", {}, ...htmlText(slider.label), " ", ...htmlText(slider.symbol));
  const field = html("input", {
    class: "value",
    autocomplete: "off",
    enterkeyhint: "done",
    "aria-label": `${plainText(slider.label)}, typed (${plainText(slider.symbol) || name})`,
  });
  const chosen = html("span", { class: "value" });
  /** @type {{ low: number, high: number, step: number, digits: number }} */
  let range = slider;
  let last = NaN;
  let letters = 0;

  /** @param {number} value */
  function describe(value) {
    if (choices.length) return choices[value];
    const digits = Math.max(range.digits, 0);
    if (Math.abs(value) >= 1e9 || digits > 9) return withUnit(significant(value, 6), unit);
    // A value that was typed, or set by a link or a program, may lie between the steps.
    const exact = [0, 1, 2, 3].map((more) => digits + more).find((places) =>
      Math.abs(value - Number(value.toFixed(places))) < 1e-6 * range.step
    );
    // A typed value far below one step would otherwise be shown as zero.
    const isTiny = name !== "phi" && exact === undefined && Math.abs(value) < range.step;
    if (isTiny && value !== slider.value) return withUnit(significant(value, 4), unit);
    const usual = name === "phi" || value === slider.value ? digits : digits + 2;
    return fixed(value, value === slider.value ? usual : exact ?? usual, unit);
  }

  /** @param {number} value */
  function show(value) {
    if (value === last) return;
    last = value;
    if (value === slider.value && !input.matches(":focus")) range = slider;
    const outside = value < range.low || value > range.high;
    if (outside && value !== 0) range = rangeAbout(value, slider.limits[0] < 0);
    update(input, { min: range.low, max: range.high, step: range.step });
    input.valueAsNumber = value;
    const words = describe(value);
    field.value = chosen.textContent = words;
    // The field never shrinks, so that the layout stays still while a slider is dragged.
    letters = Math.max(letters, words.length, describe(range.high).length);
    field.style.minWidth = `${letters + 1.5}ch`;
    update(input, { "aria-valuetext": words });
  }

  input.addEventListener("input", () => onInput(input.valueAsNumber));
  // A finger that lands on the track sets the value. Undo that if it then only scrolls the page.
  let untouched = NaN;
  input.addEventListener("pointerdown", () => (untouched = last));
  input.addEventListener("pointercancel", () => last === untouched || onInput(untouched));

  field.addEventListener("focus", () => (onTyping(""), field.select()));
  field.addEventListener("change", () => {
    const [text, before] = [field.value.trim(), last];
    const typed = parseDecimal(unit && text.endsWith(unit) ? text.slice(0, -unit.length) : text);
    last = NaN;
    show(before);
    if (Number.isNaN(typed)) onTyping(`“${text}” is no number, so “${fullName(slider)}” stays.`);
    else onInput(typed);
  });
  const shown = choices.length ? chosen : field;
  return { element: html("div", { class: "getriebe-slider" }, caption, shown, input), show };
}

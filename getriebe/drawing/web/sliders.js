// A slider with a field to type into, and the values that it admits.

import { clamp, fixed, html, htmlText, plainText, significant, update, withUnit } from "./dom.js";
import { parseDecimal } from "./links.js";

/** The twin of `Slider.admit`: the value, and why if it is not the wanted one.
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

/** A range in round steps about a length that has left the first one. @param {number} value */
function rangeAbout(value) {
  const digits = -Math.floor(Math.log10(value / 25));
  /** @param {number} end */
  const round = (end) => Number((Math.round(end * 10 ** digits) / 10 ** digits).toPrecision(12));
  return { low: round(value / 10), high: round(2 * value), step: round(10 ** -digits), digits };
}

/**
 * The slider keeps its exact value, which may lie between the steps of its input element.
 * @param {Slider} slider @param {(value: number) => void} onInput
 * @param {(refusal: string) => void} onTyping hears "" as the field is entered.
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
    const usual = name === "phi" || value === slider.value ? digits : digits + 2;
    return fixed(value, value === slider.value ? usual : exact ?? usual, unit);
  }

  /** @param {number} value */
  function show(value) {
    if (value === last) return;
    last = value;
    if (value === slider.value && document.activeElement !== input) range = slider;
    if (value > 0 && (value < range.low || value > range.high)) range = rangeAbout(value);
    update(input, { min: range.low, max: range.high, step: range.step });
    input.valueAsNumber = value;
    const words = describe(value);
    field.value = chosen.textContent = words;
    // It only grows, so that nothing jumps while a slider is dragged.
    letters = Math.max(letters, words.length, describe(range.high).length);
    field.style.minWidth = `${letters + 1.5}ch`;
    update(input, { "aria-valuetext": words });
  }

  input.addEventListener("input", () => onInput(input.valueAsNumber));
  // A finger that lands on the track sets the value, even if it then only scrolls the page.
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

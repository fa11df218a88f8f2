// An answer box: reads a number as students write it, and says what is off.

import { html, htmlText, setText } from "./dom.js";
import { parseDecimal } from "./links.js";

const UNIT_SPELLINGS = [
  ["°", "º", "deg", "degree", "degrees", "grad"],
  ["rad", "radian", "radians"],
  ["%", "percent", "per cent"],
  ["rpm", "1/min", "/min", "u/min"],
  ["rad/s", "1/s", "/s"],
  ["rad/s2", "1/s2", "/s2"],
];

/** @param {string} unit */
function standardUnit(unit) {
  const spelled = unit.trim().toLowerCase().replace(/\^2|²/, "2");
  return UNIT_SPELLINGS.find((spellings) => spellings.includes(spelled))?.[0] ?? spelled;
}

/** @param {string} text @param {Question} question @returns {[right: boolean, words: string]} */
function judge(text, { answer, unit, tolerance }) {
  const [, top = "", bottom = "1", tail = ""] =
    text.match(/^\s*([+\-−–]?[\d.,]+(?:e[+\-−]?\d+)?)(?:\s*\/\s*([\d.,]+))?(.*)$/i) ?? [];
  const given = parseDecimal(top) / parseDecimal(bottom);
  const [wanted, written] = [unit, tail].map(standardUnit);
  if (!Number.isFinite(given) || /^[\d.,+*^-]/.test(written)) {
    return [false, "Enter one number, such as 12.5 or 12,5."];
  }
  /** @param {number} value */
  const near = (value, slack = tolerance) =>
    Math.abs(given - value) <= slack * (answer === 0 ? 1 : Math.abs(value));
  const sameUnit = !written || !wanted || written === wanted;
  if (near(answer) && sameUnit) return [true, "Right."];
  if (wanted === "°" && near((answer * Math.PI) / 180, 4 * tolerance)) {
    return [false, "That is the angle in radians. Give it in degrees."];
  }
  if (!sameUnit) return [false, `Give the answer in ${wanted === "°" ? "degrees" : unit}.`];
  if (near(-answer)) return [false, "The size is right, but check the sign."];
  if (wanted === "%" && near(answer / 100)) {
    return [false, "That is the ratio. Give it in per cent."];
  }
  if (near((answer * Math.PI) / 180) || near((answer * 180) / Math.PI)) {
    return [false, "Off by a factor of 180/π: degrees and radians are mixed up."];
  }
  if (tolerance && near(answer, 0.04)) return [false, "Close. Keep more digits as you work."];
  return [false, "Not yet. Try again, or open the solution."];
}

/** @param {Element} root @param {Question} question */
export function mountQuestion(root, question) {
  const input = html("input", { type: "text", autocomplete: "off" });
  const verdict = html("span", { role: "status" });
  const form = html(
    "form",
    { class: "getriebe-row" },
    html("label", {}, ...htmlText(question.label), " =", input, question.unit),
    html("button", { type: "submit" }, "Check"),
    verdict,
  );
  input.addEventListener("input", () => setText(verdict, ""));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const [right, words] = judge(input.value, question);
    verdict.className = right ? "right" : "";
    setText(verdict, words);
  });
  root.prepend(html("div", { class: "getriebe-live" }, form));
}

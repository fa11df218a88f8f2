// An answer box: reads a number as students write it, and gives a hint if it is wrong.

import { html, htmlText, setText } from "./dom.js";
import { parseDecimal } from "./links.js";

// Spellings of the same unit, in lower case and without spaces or multiplication signs.
const UNIT_SPELLINGS = [
  ["°", "º", "deg", "degree", "degrees", "grad"],
  ["rad", "radian", "radians"],
  ["%", "percent"],
  ["rpm", "1/min", "/min", "u/min"],
  ["rad/s", "1/s", "/s"],
  ["rad/s2", "1/s2", "/s2"],
];

/** @param {string} unit */
function standardUnit(unit) {
  const joined = unit.toLowerCase().replace(/(?<=\p{L})\s*[·⋅*.\-]\s*(?=\p{L})|\s/gu, "");
  const spelled = joined.replace(/\^2|²/, "2");
  return UNIT_SPELLINGS.find((spellings) => spellings.includes(spelled))?.[0] ?? spelled;
}

/**
 * All values that the digits can mean: the comma in "1,234" may mark decimals or thousands.
 * @param {string} digits
 */
function readings(digits) {
  const tight = digits.replace(/([.,]) +/, "$1");
  return [[".", ",' "], [",", ".' "]].flatMap(([point, marks]) => {
    const grouped = new RegExp(`^[1-9]\\d{0,2}([${marks}]\\d{3})+([${point}]\\d*)?$`).test(tight);
    const plain = grouped ? tight.replace(new RegExp(`[${marks}]`, "g"), "") : tight;
    return Number.isNaN(parseDecimal(plain)) ? [] : [parseDecimal(plain)];
  });
}

/**
 * The values that the text can mean, and its unit.
 * @param {string} text @returns {[number[], string]}
 */
function readAnswer(text) {
  // Use plain spaces, minus signs and primes, and drop a prefix such as "x =" or "about".
  const bare = text.replace(/\s/g, " ").replace(/[−–]/g, "-").replace(/[′’]/g, "'")
    .replace(/^(.*[=≈~]| *(ca\.?|about))? */i, "");
  const sign = bare.startsWith("-") ? -1 : 1, size = bare.replace(/^[+-] */, "");
  // Degrees, minutes and perhaps seconds.
  const arc = size.match(/^(\d+) *[°º] *([\d.,]+) *'(?: *([\d.,]+) *(?:["″”]|''))? *$/);
  if (arc) {
    const [degrees, minutes, seconds] = arc.slice(1).map((part) => parseDecimal(part ?? "0"));
    return [[sign * (degrees + minutes / 60 + seconds / 3600)], "°"];
  }
  // Digits, then perhaps an exponent, a denominator and a unit.
  const [, digits = "", power = "0", divisor = "1", unit = ""] = size.match(
    /^([\d.,](?:[\d.,]|(?<=[.,]) +\d|[' ](?=\d{3}))*)(?:e([+-]?\d+))?(?: *\/ *([\d.,]+))?(.*)$/i,
  ) ?? [];
  const factor = (sign * 10 ** Number(power)) / parseDecimal(divisor);
  return [readings(digits).map((value) => value * factor), standardUnit(unit)];
}

/** @param {string} text @param {Question} question @returns {[right: boolean, words: string]} */
function judge(text, { answer, unit, tolerance }) {
  const [given, written] = readAnswer(text), wanted = standardUnit(unit);
  // What was taken for a unit must not be the rest of a calculation, as in "24*2".
  if (!given.some(Number.isFinite) || /^([\d.,+*^-](?!\/)|.*\d[.,]?\d)/.test(written)) {
    return [false, "Enter one number, such as 12.5 or 12,5."];
  }
  /** @param {number} value */
  const near = (value, allowed = tolerance) =>
    given.some((one) => Math.abs(one - value) <= allowed * (answer === 0 ? 1 : Math.abs(value)));
  const sameUnit = !written || !wanted || written === wanted;
  if (near(answer) && sameUnit) return [true, "Right."];
  if (wanted === "°" && near((answer * Math.PI) / 180, 4 * tolerance)) {
    return [false, "That is the angle in radians. Give it in degrees."];
  }
  if (!sameUnit) return [false, `Give the answer in ${wanted === "°" ? "degrees" : unit}.`];
  if (near(-answer)) return [false, "The magnitude is right, but check the sign."];
  if (wanted === "%" && near(answer / 100)) {
    return [false, "That is the ratio. Give it in per cent."];
  }
  if (near((answer * Math.PI) / 180) || near((answer * 180) / Math.PI)) {
    return [false, "This is wrong by a factor of 180/π. Check degrees and radians."];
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

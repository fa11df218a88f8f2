// The numbers below a model: characteristic values, and each curve's value at the present input.

import { fixed, html, htmlText, setText } from "./dom.js";
/** @import { PanelView } from "./panel.js" */
/** @import { Tape } from "./tape.js" */

/** @param {Children} label @param {When} when @param {Tape} tape @param {() => string} read */
function numberLine(label, when, tape, read) {
  const shown = html("span", { class: "value" });
  const element = html("div", {}, html("span", {}, ...label), shown);
  return {
    element,
    /** @param {boolean} valid */
    show(valid) {
      element.toggleAttribute("hidden", !tape.holds(when));
      setText(shown, valid ? read() : "–");
    },
  };
}

/** @param {Readout} readout @param {Tape} tape */
export const readoutLine = ({ label, value, unit, digits, choices, when }, tape) =>
  numberLine(htmlText(label), when, tape, () => {
    const number = tape.number(value);
    return choices.length ? (choices[number] ?? "–") : fixed(number, digits, unit);
  });

/**
 * One readout for each cursor of a diagram, rounded to about a thousandth of the axis' range.
 * @param {PanelView} view
 */
export function cursorLines(view) {
  const { panel, tape } = view;
  if (panel.kind !== "Diagram") return [];
  const cursors = panel.items.filter((item) => item.kind === "Marker").filter((dot) => dot.read);
  const curves = panel.items.filter((item) => item.kind === "Curve").filter((curve) => curve.data);
  return cursors.map(({ at, role, when }) => {
    const name = (cursors.length > 1 && curves.find((curve) => curve.role === role)?.name) || [];
    const label = [...htmlText(panel.y.label), name.length ? ", " : "", ...htmlText(name)];
    const line = numberLine(label, when, tape, () => {
      const value = tape.number(at[1]);
      const digits = 3 - Math.floor(Math.log10(panel.y.log ? value : view.ySpan));
      return fixed(value, Math.min(Math.max(digits, 0), 12) || 0, panel.y.unit);
    });
    line.element.style.borderColor = `var(--getriebe-${role})`;
    return line;
  });
}

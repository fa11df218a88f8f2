// Saves a model's diagrams as CSV, and its picture as SVG.

import { html, plainText, svg, update } from "./dom.js";
import { shownCurves } from "./projection.js";
/** @import { PanelView } from "./panel.js" */
/** @import { Tape } from "./tape.js" */

/** @param {string} name @param {string} type @param {string} content */
export function download(name, type, content) {
  const href = URL.createObjectURL(new Blob([content], { type }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10000);
}

/** Quotes a heading, and keeps a spreadsheet from reading it as a formula. @param {string} text */
const csvText = (text) => `"${text.replace(/^\s*[=+\-@]/, "'$&").replaceAll('"', '""')}"`;

/**
 * Each curve gets one column. Neighbouring curves with the same x values share an x column.
 * @param {Diagram[]} panels @param {Tape} tape @param {boolean} decimalComma
 */
export function diagramsAsCsv(panels, tape, decimalComma) {
  /** @type {(string | number)[][]} */
  const columns = [];
  /** @param {Axis} axis @param {Runs} name */
  const heading = (axis, name = []) =>
    `${[name, axis.label].map(plainText).filter(Boolean).join(": ")} (${unitOf(axis)})`;
  /** @param {Axis} axis */
  const unitOf = (axis) => axis.unit || (axis.is_length ? "unit of length" : "1");
  let lastX = null;
  for (const panel of panels) {
    for (const curve of shownCurves(panel, tape).filter(({ data }) => data)) {
      const points = tape.points(curve.points);
      const [x, y] = [0, 1].map((k) =>
        points.map((point) => (Number.isFinite(point[k]) ? Number(point[k].toPrecision(10)) : ""))
      );
      const xColumn = [csvText(heading(panel.x)), ...x];
      if (String(xColumn) !== lastX) columns.push(xColumn);
      lastX = String(xColumn);
      columns.push([csvText(heading(panel.y, curve.name)), ...y]);
    }
  }
  const length = Math.max(...columns.map((column) => column.length));
  /** @param {string | number} cell */
  const written = (cell = "") =>
    decimalComma && typeof cell === "number" ? String(cell).replace(".", ",") : cell;
  const rows = Array.from(
    { length },
    (_, i) => columns.map((column) => written(column[i])).join(decimalComma ? ";" : ","),
  );
  // Without the byte-order mark, spreadsheets misread the Greek letters.
  return `\ufeff${rows.join("\r\n")}\r\n`;
}

/**
 * The columns of panels side by side, in the light theme's colours.
 * @param {PanelView[][]} columns @param {string} title
 */
export function pictureAsSvg(columns, title) {
  const panels = [];
  let width = 0, height = 0;
  for (const views of columns) {
    let y = 0;
    for (const view of views) {
      const place = { x: width, y, width: view.width, height: view.height };
      if (view.isSolid) {
        panels.push(svg("image", { ...place, href: view.solid?.canvas.toDataURL() ?? "" }));
      }
      panels.push(update(/** @type {SVGElement} */ (view.element.cloneNode(true)), place));
      y += view.height;
    }
    width += views[0].width;
    height = Math.max(height, y);
  }
  const paper = svg("rect", { width, height, fill: STYLE.COLOURS.paper[0] });
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  const picture = svg("svg", size, svg("title", {}, title), paper, ...panels);
  for (const part of picture.querySelectorAll("[style]")) {
    const themed = part.getAttribute("style") ?? "";
    const light = themed.replace(/var\(--getriebe-(\w+)\)/g, (_, role) => STYLE.COLOURS[role][0]);
    part.setAttribute("style", light);
  }
  return new XMLSerializer().serializeToString(picture);
}

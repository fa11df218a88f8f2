// The controls behind the button More: speed, single steps, downloads and the link.

import { button, html } from "./dom.js";
import { diagramsAsCsv, download, pictureAsSvg } from "./downloads.js";
import { linkTo } from "./links.js";
/** @import { Player } from "./player.js" */

const SPEEDS = { "¼": 0.25, "½": 0.5, "1": 1, "2": 2, "4": 4 };

/** @param {Player} player */
function speedControls(player) {
  const options = Object.entries(SPEEDS).sort(([, a], [, b]) => a - b).map(([words, value]) =>
    html("option", { value, selected: value === 1 ? "" : null }, `${words} ×`)
  );
  const speed = html("select", {}, ...options);
  speed.addEventListener("change", () => (player.speed = Number(speed.value)));
  return [
    button("Step back", () => player.step(-1)),
    button("Step forward", () => player.step(1)),
    html("label", {}, "Speed ", speed),
  ];
}

/** @param {Player} player */
function savers({ model, views, columns, tape }) {
  /** @type {(label: string, ending: string, type: string, content: () => string) => HTMLElement} */
  const saver = (label, ending, type, content) =>
    button(label, () => download(`${model.name}.${ending}`, type, content()), { class: "saver" });
  const diagrams = views.map((view) => view.panel).filter((panel) => panel.kind === "Diagram");
  const hasData = diagrams.some(({ items }) => items.some((x) => x.kind === "Curve" && x.data));
  /** @param {string} label @param {boolean} decimalComma */
  const csv = (label, decimalComma) =>
    saver(label, "csv", "text/csv", () => diagramsAsCsv(diagrams, tape, decimalComma));
  // Not by navigator.language: WebKitGTK may give "C", which is no language.
  const writesComma = (0.5).toLocaleString().includes(",");
  return [
    saver("Save SVG", "svg", "image/svg+xml", () => pictureAsSvg(columns, model.title)),
    ...(hasData ? [csv("Save CSV", false)] : []),
    ...(hasData && writesComma ? [csv("Save for Excel (1,5;2,5)", true)] : []),
  ];
}

/** @param {Player} player @param {string} linkName */
function linkControls(player, linkName) {
  const look = { type: "text", class: "address", readonly: "", hidden: "" };
  const address = html("input", { ...look, "aria-label": "Link to this setting" });
  const copy = button("Copy link", () => {
    player.play(false);
    address.value = linkTo(linkName, player.values, player.turns, player.forms);
    address.hidden = false;
    address.select();
    // If the browser refuses the clipboard, the reader can still copy the selected field.
    navigator.clipboard?.writeText(address.value).catch(() => {});
  });
  address.addEventListener("blur", () => (address.hidden = true));
  return [copy, address];
}

/** The button, and the row that it opens. @param {Player} player @param {string} linkName */
export function extras(player, linkName) {
  const row = html(
    "div",
    { class: "getriebe-row getriebe-extras", hidden: "" },
    ...(player.angle ? speedControls(player) : []),
    ...savers(player),
    ...(linkName ? linkControls(player, linkName) : []),
  );
  const opener = button("More", () => open(!!row.hidden), { "aria-expanded": "false" });
  /** @param {boolean} wanted */
  function open(wanted) {
    row.hidden = !wanted;
    opener.setAttribute("aria-expanded", String(wanted));
  }
  return { opener, row, open };
}

// The entry point on a static page.

import { linkedValues } from "./links.js";
import { Player, whenIdle } from "./player.js";
import { mountQuestion } from "./question.js";

function startPage() {
  /** @param {Element} root */
  const dataOf = (root) => JSON.parse(root.querySelector("script")?.textContent ?? "");
  for (const root of document.querySelectorAll(".getriebe-question")) {
    mountQuestion(root, dataOf(root));
  }
  const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
  const seen = new Map();
  for (const root of document.querySelectorAll(".getriebe-player")) {
    /** @type {Model & { values: Values }} */
    const model = dataOf(root);
    seen.set(model.name, (seen.get(model.name) ?? 0) + 1);
    const linkName = seen.get(model.name) > 1
      ? `${model.name}-${seen.get(model.name)}`
      : model.name;
    const player = new Player(root, model, { linkName });
    const linked = linkedValues(linkName, model.sliders);
    Object.assign(root, { id: `model-${linkName}`, player });
    player.set({ ...model.values, ...linked });
    const hasScene = player.views.some((view) => view.panel.kind === "Scene");
    player.play(hasScene && !calm && !(linked && "phi" in linked));
    if (linked) revealWhenSettled(root);
    addEventListener("load", () => whenIdle(() => prepareForPrint(root)));
  }
}

/**
 * The still picture waits in a noscript element, as markup that the build has escaped.
 * @param {Element} root
 */
function prepareForPrint(root) {
  const waiting = root.querySelector("noscript");
  if (waiting) waiting.outerHTML = waiting.textContent;
}

/** Typesetting the formulas moves everything below them. @param {Element} root */
function revealWhenSettled(root) {
  const reveal = () => root.scrollIntoView({ behavior: "instant" });
  reveal();
  addEventListener("load", () => Promise.resolve(self.MathJax?.startup?.promise).then(reveal));
}

if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", startPage);
else startPage();

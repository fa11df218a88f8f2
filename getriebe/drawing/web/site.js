// The entry point on a static page.

import { linkedSetting } from "./links.js";
import { Player } from "./player.js";
import { mountQuestion } from "./question.js";

function startPage() {
  /** @param {Element} root */
  const dataOf = (root) => JSON.parse(root.querySelector("script")?.textContent ?? "");
  for (const root of document.querySelectorAll(".getriebe-question")) {
    mountQuestion(root, dataOf(root));
  }
  const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)").matches;
  const seen = new Map();
  for (const root of document.querySelectorAll(".getriebe-player")) {
    /** @type {Model & { values: Values, turns: number[], form: string, see_through: string }} */
    const model = dataOf(root);
    const count = seen.set(model.name, (seen.get(model.name) ?? 0) + 1).get(model.name);
    const linkName = count > 1 ? `${model.name}-${count}` : model.name;
    const player = new Player(root, model, { linkName });
    const linked = linkedSetting(linkName, model.sliders);
    Object.assign(root, { id: `model-${linkName}`, player });
    player.set({ ...model.values, ...linked?.values });
    player.turns = linked?.turns ?? model.turns;
    player.forms.set(linked?.form ?? model.form, linked?.seeThrough ?? model.see_through);
    const hasScene = player.views.some((view) => view.panel.kind === "Scene");
    player.play(hasScene && !reducedMotion && linked?.values.phi === undefined);
    if (linked?.alone || root.parentElement?.matches("body.getriebe-file")) showAlone(player);
    else if (linked) revealWhenSettled(root);
  }
}

/**
 * Makes the player fill the window. The style sheet hides the rest of the page.
 * @param {Player} player
 */
function showAlone(player) {
  document.body.append(player.root);
  document.body.classList.add("getriebe-alone");
  player.root.classList.add("alone", "large");
}

/**
 * Scrolls to the player, and again after typesetting the formulas has moved it.
 * @param {Element} root
 */
function revealWhenSettled(root) {
  const reveal = () => root.scrollIntoView({ behavior: "instant" });
  reveal();
  addEventListener("load", () => Promise.resolve(self.MathJax?.startup?.promise).then(reveal));
}

if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", startPage);
else startPage();

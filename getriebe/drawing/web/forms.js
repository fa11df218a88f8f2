// The choice between a model's solid form and its diagram, and of a part to see through.

import { button, html, plainText, setText } from "./dom.js";
import { Shading } from "./shading.js";
/** @import { Player } from "./player.js" */

export class Forms {
  form = "solid";
  seeThrough = "";
  hasWebGL = true;
  retryTimer = 0;
  hint = html("span", { class: "hint" });
  switch = button("Diagram", () => this.chosen(this.solid ? "diagram" : "solid", this.seeThrough));

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.views = player.views.filter((view) => view.solid);
    this.names = [...new Set(this.views.flatMap((view) => view.solid?.names ?? []))].sort();
    const options = this.names.map((name) => html("option", {}, name));
    this.list = html("select", {}, html("option", { value: "" }, "nothing"), ...options);
    this.list.addEventListener("change", () => this.chosen(this.form, this.list.value));
    this.picker = html("label", { class: "see-through" }, "See through ", this.list);
    this.controls = this.views.length ? [this.switch, this.picker] : [];
  }

  get solid() {
    return this.form === "solid" && this.hasWebGL && this.views.length > 0;
  }

  /** @param {string} form @param {string} seeThrough */
  chosen(form, seeThrough) {
    this.set(form, seeThrough);
    this.player.onChange();
  }

  /**
   * An unknown form or part is replaced by the default.
   * @param {string} form @param {string} seeThrough
   */
  set(form, seeThrough) {
    this.form = form === "diagram" ? form : "solid";
    this.list.value = this.seeThrough = this.names.includes(seeThrough) ? seeThrough : "";
    const { solid, player } = this;
    for (const view of this.views) view.showSolid(solid, this.seeThrough);
    setText(this.switch, solid ? "Diagram" : "Solid");
    this.switch.hidden = !this.hasWebGL;
    this.picker.hidden = !solid;
    const turns = player.views.some((view) => view.turnable);
    const drives = player.drivable ? "Drag the orange driver." : "";
    setText(this.hint, turns ? "Drag the picture to turn it." : drives);
    if (player.tape.runs) player.requestFrame();
  }

  /** Shows the diagram for as long as the browser gives no WebGL context. */
  fallBackToDiagram() {
    this.hasWebGL = false;
    this.set(this.form, this.seeThrough);
    this.retryAfter(1000);
  }

  /**
   * WebGL may come back, as after a restart of the graphics driver. Each wait is twice the last.
   * @param {number} milliseconds
   */
  retryAfter(milliseconds) {
    this.retryTimer = setTimeout(() => {
      this.hasWebGL = !!Shading.shared;
      if (this.hasWebGL) this.set(this.form, this.seeThrough);
      else this.retryAfter(2 * milliseconds);
    }, milliseconds);
  }

  /** The first reason why the solid form cannot be built, if it is shown. */
  clashes() {
    const all = this.solid ? this.views.flatMap((view) => view.solid?.solid.clashes ?? []) : [];
    const found = all.find(({ when }) => this.player.tape.holds(when));
    return found ? [plainText(found.text)] : [];
  }
}

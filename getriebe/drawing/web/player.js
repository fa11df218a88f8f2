// A live model: its controls, its clock, and what it says. It knows no mechanism.

import { makeTurnable, readoutControl, sliderControl } from "./controls.js";
import { button, clamp, html, plainText, setText, significant } from "./dom.js";
import { diagramsAsCsv, download, pictureAsSvg } from "./downloads.js";
import { linkTo } from "./links.js";
import { PanelView } from "./panel.js";
import { Tape } from "./tape.js";

const DEGREES_PER_SECOND = 50;
const OUT_OF_REACH = "The input cannot reach this angle: the mechanism is shown at its limit.";

// A page may hold twenty models: those that are not on screen get their first picture later.
/** @param {() => void} work */
export const whenIdle = (work) =>
  "requestIdleCallback" in globalThis
    ? requestIdleCallback(work, { timeout: 3000 })
    : setTimeout(work);

export class Player {
  direction = 1;
  playing = false;
  onScreen = false;
  valid = false;
  frame = 0;
  /** @type {number | null} */
  lastTime = null;
  /** @type {HTMLButtonElement[]} */
  savers = [];
  stage = html("div", { class: "getriebe-columns" });
  // Neither moves the sliders: one lies over the picture, the other comes below them.
  refusalLine = html("p", { class: "getriebe-message", role: "status" });
  noticeLine = html("p", { class: "getriebe-message", role: "status" });
  playButton = button("Play", () => this.play(!this.playing), { class: "play" });

  /**
   * `onChange` hears what the reader sets; `linkName` offers links to this model.
   * @param {Element} root @param {Model} model
   * @param {{ onChange?: (values: Values) => void, linkName?: string }} options
   */
  constructor(root, model, { onChange = () => {}, linkName = "" } = {}) {
    this.model = model;
    this.onChange = onChange;
    this.tape = new Tape(model.steps, model.outputs);
    this.angle = model.sliders.find((slider) => slider.name === "phi");
    this.defaults = Object.fromEntries(model.sliders.map(({ name, value }) => [name, value]));
    this.values = { ...this.defaults };
    this.columns = model.columns.map((tiles) => tiles.map((tile) => this.viewOf(tile)));
    this.views = this.columns.flat();
    this.sliders = model.sliders.map((slider) => ({ slider, ...this.controlOf(slider) }));
    this.readouts = model.readouts.map((readout) => readoutControl(readout, this.tape));
    root.prepend(this.build(linkName));

    this.visibility = new IntersectionObserver((entries) => {
      this.onScreen = entries[entries.length - 1].isIntersecting;
      if (this.onScreen) this.requestFrame();
    });
    this.visibility.observe(root);
    this.widths = new ResizeObserver((entries) => {
      for (const { target, contentRect } of entries) {
        const view = this.views.find(({ element }) => element === target);
        if (view && contentRect.width) view.wantedWidth = contentRect.width;
      }
      // Off screen, a picture that is there already is only stretched until it is seen.
      if (this.onScreen) this.requestFrame();
      else if (!this.tape.runs) whenIdle(() => this.tape.runs || this.draw());
    });
    for (const { element } of this.views) this.widths.observe(element);
  }

  /** @param {Tile} tile */
  viewOf(tile) {
    const { panel } = tile;
    const description = panel.kind === "Diagram"
      ? `${plainText(panel.y.title)} over ${plainText(panel.x.title)}`
      : this.model.title;
    return new PanelView(tile, this.tape, description);
  }

  /** @param {Slider} slider */
  controlOf(slider) {
    return sliderControl(slider, (value) => {
      if (slider === this.angle) this.play(false);
      this.set({ [slider.name]: value });
      this.onChange(this.values);
    });
  }

  /** @param {string} linkName */
  build(linkName) {
    for (const views of this.columns) {
      const style = `flex-grow:${views[0].tile.width}`;
      this.stage.append(html("div", { style }, ...views.map((view) => view.element)));
    }
    const turnable = this.views.filter((view) => view.panel.camera);
    for (const view of turnable) makeTurnable(view, () => this.requestFrame());
    const angle = this.sliders.find(({ slider }) => slider === this.angle);
    const dimensions = this.sliders.filter((control) => control !== angle);
    /** @param {Children} children */
    const row = (...children) => html("div", { class: "getriebe-row" }, ...children);
    const hint = turnable.length
      ? [html("span", { class: "hint" }, "Drag the picture to turn it.")]
      : [];
    return html(
      "div",
      { class: "getriebe-live", role: "group", "aria-label": this.model.title },
      html("div", { class: "getriebe-stage" }, this.stage, this.refusalLine),
      ...(angle ? [row(this.playButton, angle.element)] : []),
      html("div", { class: "getriebe-sliders" }, ...dimensions.map((s) => s.element)),
      this.noticeLine,
      html("div", { class: "getriebe-readouts" }, ...this.readouts.map((r) => r.element)),
      row(button("Reset", () => this.reset()), ...this.takeAways(linkName), ...hint),
    );
  }

  /** @param {string} linkName */
  takeAways(linkName) {
    const { model, views, tape } = this;
    const panels = views.map((view) => view.panel).filter((panel) => panel.kind === "Diagram");
    /**
     * With no mechanism there is nothing to save: the message says why.
     * @type {(label: string, ending: string, type: string, content: () => string) => HTMLButtonElement}
     */
    const saver = (label, ending, type, content) =>
      button(label, () => download(`${model.name}.${ending}`, type, content()));
    this.savers = [
      saver("Save SVG", "svg", "image/svg+xml", () => pictureAsSvg(this.columns, model.title)),
    ];
    if (panels.some((panel) => panel.items.some((item) => item.kind === "Curve" && item.data))) {
      this.savers.push(saver("Save CSV", "csv", "text/csv", () => diagramsAsCsv(panels, tape)));
    }
    if (!linkName) return this.savers;
    const label = "Link to this setting";
    const address = this.address = html("input", {
      type: "text",
      class: "address",
      readonly: "",
      hidden: "",
      "aria-label": label,
    });
    const copy = button("Copy link", () => {
      this.play(false);
      address.value = linkTo(linkName, this.values);
      address.hidden = false;
      address.select();
      // Where the clipboard is refused, the link stands selected in its field.
      navigator.clipboard?.writeText(address.value).catch(() => {});
    });
    return [...this.savers, copy, address];
  }

  /**
   * Unknown names are ignored, and values are brought into their sliders' ranges.
   * @param {Values} values
   */
  set(values) {
    for (const { name, low, high, whole } of this.model.sliders) {
      if (!Object.hasOwn(values, name)) continue;
      this.values[name] = clamp(whole ? Math.round(values[name]) : values[name], low, high);
    }
    if (this.address) this.address.hidden = true;
    this.showValues();
    if (this.tape.runs) this.requestFrame();
  }

  showValues() {
    for (const { slider, show } of this.sliders) show(this.values[slider.name]);
  }

  reset() {
    this.play(false);
    for (const view of this.views) view.resetTurn();
    this.set(this.defaults);
    this.onChange(this.values);
  }

  /** @param {boolean} playing */
  play(playing) {
    if (!this.angle || playing === this.playing) return;
    this.playing = playing;
    this.lastTime = null;
    setText(this.playButton, playing ? "Pause" : "Play");
    if (playing) this.set({});
    else this.onChange(this.values);
  }

  requestFrame() {
    this.frame ||= requestAnimationFrame((time) => {
      this.frame = 0;
      const moving = this.playing && this.onScreen && this.valid;
      if (moving) this.advance(Math.min(time - (this.lastTime ?? time), 100) / 1000);
      this.lastTime = moving ? time : null;
      this.draw();
      if (this.playing && this.onScreen && this.valid) this.requestFrame();
    });
  }

  /**
   * A range of whole turns starts over; any other, and a limited input, swings to and fro.
   * @param {number} seconds
   */
  advance(seconds) {
    if (!this.angle) return;
    const { low, high } = this.angle;
    const range = high - low;
    const cyclic = range % 360 === 0;
    /** @param {number} phi */
    const intoRange = (phi) =>
      cyclic ? low + ((((phi - low) % range) + range) % range) : clamp(phi, low, high);
    const speed = DEGREES_PER_SECOND * Math.min(1, range / 150);
    const phi = this.values.phi + this.direction * speed * seconds;
    if (!cyclic && (phi < low || phi > high)) this.direction *= -1;
    this.values.phi = intoRange(phi);
    this.tape.run(this.values);
    const overshoot = this.overshoot();
    if (overshoot) {
      this.values.phi = intoRange(this.values.phi - overshoot);
      this.direction = -Math.sign(overshoot);
    }
    this.onChange(this.values);
  }

  // The degrees by which the input angle lies beyond what the mechanism can reach.
  overshoot() {
    if (this.model.held === null) return 0;
    const beyond = this.values.phi - (this.tape.number(this.model.held) * 180) / Math.PI;
    const nearest = beyond - 360 * Math.round(beyond / 360);
    return Math.abs(nearest) > 1e-4 ? nearest : 0;
  }

  draw() {
    const { model, tape } = this;
    const first = !tape.runs;
    tape.run(this.values);
    const broken = model.conditions.find(({ holds }) => !tape.holds(holds));
    if (broken && first) {
      // A link may lead straight to no mechanism; the default one then stands in.
      tape.run(this.defaults);
      for (const view of this.views) view.draw();
      tape.run(this.values);
    }
    this.valid = !broken;
    this.showValues();
    for (const readout of this.readouts) readout.show(this.valid);
    for (const saver of this.savers) saver.toggleAttribute("hidden", !this.valid);
    // The last picture that made sense stays, dimmed.
    this.stage.classList.toggle("stale", !this.valid);
    if (this.valid) { for (const view of this.views) view.draw(); }
    setText(this.refusalLine, broken ? this.refusal(broken) : "");
    setText(this.noticeLine, broken ? "" : this.notices());
  }

  /** @param {Condition} condition */
  refusal({ message, values }) {
    const numbers = values.map((value) => significant(this.tape.number(value), 5));
    return `No mechanism: ${message.replaceAll("{}", () => numbers.shift() ?? "")}.`;
  }

  notices() {
    const shown = this.model.notices.filter(({ when }) => this.tape.holds(when));
    const sentences = shown.map(({ text }) => plainText(text));
    return [...(this.overshoot() ? [OUT_OF_REACH] : []), ...sentences].join(" ");
  }

  close() {
    cancelAnimationFrame(this.frame);
    this.visibility.disconnect();
    this.widths.disconnect();
  }
}

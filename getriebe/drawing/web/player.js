// A live model: its controls, its animation and its messages. It knows no particular mechanism.

import { button, clamp, html, isNone, plainText, setText, significant, whenIdle } from "./dom.js";
import { makeDrivable, makeTurnable } from "./dragging.js";
import { extras } from "./extras.js";
import { fit } from "./fitting.js";
import { Forms } from "./forms.js";
import { PanelView } from "./panel.js";
import { cursorLines, readoutLine } from "./readouts.js";
import { admit, sliderControl } from "./sliders.js";
import { Tape } from "./tape.js";

const DEGREES_PER_SECOND = 50, SECONDS_PER_STEP = 0.1;
const OUT_OF_REACH = "The input cannot reach this far: the mechanism is shown at its limit.";

export class Player {
  direction = 1;
  speed = 1;
  playing = false;
  onScreen = false;
  valid = false;
  drivable = false;
  frame = 0;
  /** @type {number | null} */
  lastTime = null;
  // Explains why the last text that was typed was refused.
  remark = "";
  /** Why a slider's value had to be rounded or limited. It is shown while that value stays.
   * @type {Map<string, { value: number, reason: string }>} */
  corrections = new Map();
  closing = new AbortController();
  panels = html("div", { class: "getriebe-columns" });
  // A message must not push the sliders down, so one lies over the picture and one is below them.
  refusalLine = html("p", { class: "getriebe-message", role: "status" });
  noticeLine = html("p", { class: "getriebe-message", role: "status" });
  stage = html("div", { class: "getriebe-stage" }, this.panels, this.refusalLine);
  inputs = html("div", { class: "getriebe-inputs" });
  playButton = button("Play", () => this.play(!this.playing), { class: "play" });

  /**
   * `onChange` is called when the reader changes something. With a `linkName`, the player offers
   * a link to its present setting.
   * @param {Element} root @param {Model} model
   * @param {{ onChange?: () => void, linkName?: string }} options
   */
  constructor(root, model, { onChange = () => {}, linkName = "" } = {}) {
    this.root = root;
    this.model = model;
    this.onChange = onChange;
    this.tape = new Tape(model.steps, model.outputs);
    this.angle = model.sliders.find((slider) => slider.name === "phi");
    this.defaults = Object.fromEntries(model.sliders.map(({ name, value }) => [name, value]));
    this.values = { ...this.defaults };
    this.columns = model.columns.map((tiles) => tiles.map((tile) => this.viewOf(tile)));
    this.views = this.columns.flat();
    this.sliders = model.sliders.map((slider) => ({ slider, ...this.controlOf(slider) }));
    this.readouts = model.readouts.map((readout) => readoutLine(readout, this.tape));
    this.cursors = this.views.flatMap(cursorLines);
    this.forms = new Forms(this);
    this.extras = extras(this, linkName);
    this.element = this.build();
    this.forms.set("solid", "");
    root.prepend(this.element);
    this.watchThePage();
  }

  /** @param {Tile} tile */
  viewOf(tile) {
    const { panel } = tile;
    const description = panel.kind === "Diagram"
      ? `${plainText(panel.y.title)} against ${plainText(panel.x.title)}`
      : this.model.title;
    return new PanelView(tile, this.tape, description);
  }

  /** @param {Slider} slider */
  controlOf(slider) {
    const stopIfAngle = () => slider === this.angle && this.play(false);
    return sliderControl(slider, (value) => {
      stopIfAngle();
      const beyond = slider === this.angle && (value < slider.low || value > slider.high);
      this.set({ [slider.name]: beyond && Number.isFinite(value) ? this.wrapped(value) : value });
      this.onChange();
    }, (refusal) => {
      stopIfAngle();
      if (!refusal) return;
      this.remark = refusal;
      this.requestFrame();
    });
  }

  build() {
    for (const views of this.columns) {
      const style = `flex-grow:${views[0].tile.width}`;
      this.panels.append(html("div", { style }, ...views.map((view) => view.holder)));
    }
    for (const view of this.views.filter(({ panel }) => panel.kind === "Scene")) {
      if (view.inSpace) makeTurnable(view, () => (this.requestFrame(), this.onChange()));
      if (this.angle && !view.panel.camera && makeDrivable(view, this)) this.drivable = true;
    }
    /** @type {(name: string, parts: { element: Element }[]) => Element} */
    const group = (name, parts) => html("div", { class: name }, ...parts.map((x) => x.element));
    /** @param {Children} children */
    const row = (...children) => html("div", { class: "getriebe-row" }, ...children);
    const angle = this.sliders.find(({ slider }) => slider === this.angle);
    if (angle) this.inputs.append(row(this.playButton, angle.element));
    this.inputs.append(group("getriebe-sliders", this.sliders.filter((one) => one !== angle)));
    const fullScreen = button("Full screen", () => {
      if (document.fullscreenElement) document.exitFullscreen();
      else this.root.requestFullscreen();
    }, { hidden: document.fullscreenEnabled ? null : "" });
    const reset = button("Reset", () => this.reset());
    const controls = html(
      "div",
      { class: "getriebe-controls" },
      this.inputs,
      this.noticeLine,
      group("getriebe-cursors", this.cursors),
      group("getriebe-readouts", this.readouts),
      row(...this.forms.controls, reset, fullScreen, this.extras.opener, this.forms.hint),
      this.extras.row,
    );
    const look = { class: "getriebe-live", role: "group", "aria-label": this.model.title };
    return html("div", look, this.stage, controls);
  }

  watchThePage() {
    const { root, closing: { signal } } = this;
    const refit = () => {
      fit(this.columns, this.stage, this.inputs.offsetHeight);
      // A player that is off screen is drawn once, and then only stretched until it is in view.
      if (this.onScreen) this.requestFrame();
      else if (!this.tape.runs) whenIdle(() => this.tape.runs || this.draw(true));
    };
    const sizes = new ResizeObserver(refit);
    sizes.observe(this.element);
    const visibility = new IntersectionObserver((entries) => {
      this.onScreen = entries[entries.length - 1].isIntersecting;
      if (this.onScreen) this.requestFrame();
    });
    visibility.observe(root);
    signal.addEventListener("abort", () => (sizes.disconnect(), visibility.disconnect()));
    addEventListener("resize", refit, { signal });
    addEventListener("afterprint", refit, { signal });
    addEventListener("beforeprint", () => {
      for (const view of this.views) {
        Object.assign(view, { wantedSize: [view.tile.width, view.tile.height], zoom: 2 });
      }
      this.draw(true);
    }, { signal });
    root.addEventListener("fullscreenchange", () => {
      this.enlarge(root.matches(":fullscreen, .alone"));
    });
  }

  /** @param {boolean} large */
  enlarge(large) {
    this.root.classList.toggle("large", large);
    this.extras.open(large);
  }

  /** Sets sliders by their names. Unknown names are ignored. @param {Values} wanted */
  set(wanted) {
    const named = this.model.sliders.filter(({ name }) => Object.hasOwn(wanted, name));
    for (const slider of named) {
      const [value, reason] = admit(slider, wanted[slider.name]);
      this.values[slider.name] = value;
      this.corrections.set(slider.name, { value, reason });
    }
    this.remark = "";
    this.showValues();
    if (this.tape.runs) this.requestFrame();
  }

  /** Azimuth and elevation of each three-dimensional panel; empty if none has been rotated. */
  get turns() {
    const views = this.views.filter((view) => view.inSpace);
    const turned = views.some((view) => String(view.turn) !== String(view.firstTurn));
    return turned ? views.flatMap((view) => view.turn.map((a) => +a.toFixed(1))) : [];
  }

  set turns(angles) {
    this.views.filter((view) => view.inSpace).forEach((view, i) => {
      const [azimuth, elevation] = angles.slice(2 * i);
      const given = Number.isFinite(azimuth + elevation);
      view.turn = given ? [azimuth, clamp(elevation, -90, 90)] : view.firstTurn;
    });
    if (this.tape.runs) this.requestFrame();
  }

  showValues() {
    for (const { slider, show } of this.sliders) show(this.values[slider.name]);
  }

  reset() {
    this.play(false);
    this.turns = [];
    this.forms.set(this.forms.form, "");
    this.set(this.defaults);
    this.onChange();
  }

  /** @param {boolean} playing */
  play(playing) {
    if (!this.angle || playing === this.playing) return;
    this.playing = playing;
    this.lastTime = null;
    setText(this.playButton, playing ? "Pause" : "Play");
    if (!playing) this.onChange();
    else if (this.tape.runs) this.requestFrame();
  }

  requestFrame() {
    this.frame ||= requestAnimationFrame((time) => {
      this.frame = 0;
      const moving = this.playing && this.onScreen && this.valid;
      const seconds = Math.min(time - (this.lastTime ?? time), 100) / 1000;
      if (moving) this.advance(this.speed * seconds);
      this.lastTime = moving ? time : null;
      this.draw();
      if (this.playing && this.onScreen && this.valid) this.requestFrame();
    });
  }

  /** Whether the input is a length, such as the stroke of a slider, rather than an angle. */
  get isStroke() {
    return this.angle?.unit !== "°";
  }

  /**
   * Wraps an angle into the range of its slider, if that covers whole revolutions.
   * @param {number} phi
   */
  wrapped(phi) {
    const { low = 0, high = 0 } = this.angle ?? {};
    const range = high - low;
    return this.isStroke || range % 360 ? phi : low + ((((phi - low) % range) + range) % range);
  }

  /**
   * Moves the input to `phi`, or as near to it as the mechanism can go.
   * Returns the sign of the remaining difference, or 0 if `phi` was reached.
   * @param {number} phi
   */
  turnTo(phi) {
    if (!this.angle) return 0;
    const wanted = this.wrapped(phi);
    this.values.phi = clamp(wanted, this.angle.low, this.angle.high);
    this.tape.run(this.values);
    const overshoot = this.overshoot(), remaining = overshoot || wanted - this.values.phi;
    if (overshoot) this.values.phi = this.wrapped(this.values.phi - overshoot);
    this.onChange();
    return Math.sign(remaining);
  }

  /** The speed of the animation, in the input's unit per second. */
  get pace() {
    const { low = 0, high = 0 } = this.angle ?? {};
    return this.isStroke ? (high - low) / 5 : Math.min(DEGREES_PER_SECOND, (high - low) / 3);
  }

  /**
   * Advances the animation. An input with limits reverses at each of them.
   * @param {number} seconds
   */
  advance(seconds) {
    const blocked = this.turnTo(this.values.phi + this.direction * this.pace * seconds);
    if (blocked) this.direction = -blocked;
  }

  /** Steps forward (1) or back (−1) to the next round value of the input. @param {number} sign */
  step(sign) {
    this.play(false);
    const unit = this.isStroke ? this.angle?.step ?? 1 : 1;
    const size = unit * Math.ceil((this.pace * SECONDS_PER_STEP) / unit);
    this.turnTo(sign * size * (Math.floor((sign * this.values.phi) / size + 1e-9) + 1));
    this.requestFrame();
  }

  /** How far the input lies beyond what the mechanism can reach. */
  overshoot() {
    if (isNone(this.model.held)) return 0;
    const held = this.tape.number(this.model.held);
    const beyond = this.values.phi - (this.isStroke ? held : (held * 180) / Math.PI);
    const nearest = this.isStroke ? beyond : beyond - 360 * Math.round(beyond / 360);
    return Math.abs(nearest) > 1e-4 * (this.angle?.step ?? 1) ? nearest : 0;
  }

  /** Draws one frame. With `atRest`, solid models are drawn at full quality at once. */
  draw(atRest = false) {
    const { model, tape } = this;
    const first = !tape.runs;
    tape.run(this.values);
    const broken = model.conditions.find(({ holds }) => !tape.holds(holds));
    if (broken && first) {
      // The page's address may give values that make no mechanism. Draw the default one instead.
      tape.run(this.defaults);
      this.drawPanels(atRest);
      tape.run(this.values);
    }
    this.valid = !broken;
    // Without a valid mechanism, the last picture is dimmed and the Save buttons are hidden.
    this.element.classList.toggle("stale", !this.valid);
    if (this.valid) this.drawPanels(atRest);
    this.showValues();
    for (const line of [...this.readouts, ...this.cursors]) line.show(this.valid);
    setText(this.refusalLine, broken ? this.refusal(broken) : "");
    const current = [...this.corrections].filter(([name, x]) => x.value === this.values[name]);
    const remarks = [...current.map(([, x]) => x.reason), this.remark].filter(Boolean);
    setText(this.noticeLine, [...remarks, ...(broken ? [] : this.notices())].join(" "));
  }

  /** @param {boolean} atRest */
  drawPanels(atRest) {
    for (const view of this.views) {
      if (view.draw(atRest)) continue;
      this.forms.fallBackToDiagram();
      view.draw(atRest);
    }
  }

  /** @param {Condition} condition */
  refusal({ message, values }) {
    const numbers = values.map((value) => significant(this.tape.number(value), 5));
    return `No mechanism: ${message.replaceAll("{}", () => numbers.shift() ?? "")}.`;
  }

  notices() {
    const shown = this.model.notices.filter(({ when }) => this.tape.holds(when));
    return [
      ...(this.overshoot() ? [OUT_OF_REACH] : []),
      ...shown.map(({ text }) => plainText(text)),
      ...this.forms.clashes(),
    ];
  }

  close() {
    cancelAnimationFrame(this.frame);
    this.closing.abort();
    clearTimeout(this.forms.retryTimer);
    for (const view of this.views) view.solid?.close();
  }
}

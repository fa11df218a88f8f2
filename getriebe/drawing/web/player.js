// A live model: its controls, its clock, and what it says. It knows no mechanism.

const DEGREES_PER_SECOND = 50;
const OUT_OF_REACH = "The input cannot reach this angle: the mechanism is shown at its limit.";

// A page may hold twenty models: those that are not on screen get their first picture later.
const whenIdle = (work) => (window.requestIdleCallback ?? setTimeout)(work, { timeout: 3000 });

class Player {
  // `onChange(values)` hears what the reader sets; `linkName` offers links to this model.
  constructor(root, model, { onChange = () => {}, linkName = null } = {}) {
    Object.assign(this, { model, onChange });
    this.tape = new Tape(model.steps, model.outputs);
    this.angle = model.sliders.find((slider) => slider.name === "phi");
    this.defaults = Object.fromEntries(model.sliders.map(({ name, value }) => [name, value]));
    this.values = { ...this.defaults };
    this.direction = 1;
    this.playing = this.onScreen = false;
    root.prepend(this.build(linkName));

    this.visibility = new IntersectionObserver((entries) => {
      this.onScreen = entries.at(-1).isIntersecting;
      if (this.onScreen) this.requestFrame();
    });
    this.visibility.observe(root);
    this.widths = new ResizeObserver((entries) => {
      for (const { target, contentRect } of entries) {
        const view = this.views.find(({ element }) => element === target);
        if (contentRect.width) view.wantedWidth = contentRect.width;
      }
      // Off screen, a picture that is there already is only stretched until it is seen.
      if (this.onScreen) this.requestFrame();
      else if (!this.tape.runs) whenIdle(() => this.tape.runs || this.draw());
    });
    for (const { element } of this.views) this.widths.observe(element);
  }

  build(linkName) {
    const { model, tape } = this;
    const viewOf = (tile) => {
      const { kind, x, y } = tile.panel;
      const axes = kind === "Diagram" && `${plainText(y.title)} over ${plainText(x.title)}`;
      return new PanelView(tile, tape, axes || model.title);
    };
    this.columns = model.columns.map((tiles) => tiles.map(viewOf));
    this.views = this.columns.flat();
    const columns = this.columns.map((views) =>
      html("div", { style: `flex-grow:${views[0].tile.width}` }, ...views.map((v) => v.element)),
    );
    const turnable = this.views.filter((view) => view.panel.camera);
    for (const view of turnable) makeTurnable(view, () => this.requestFrame());
    this.stage = html("div", { class: "getriebe-columns" }, ...columns);
    // Neither moves the sliders: one lies over the picture, the other comes below them.
    this.refusalLine = html("p", { class: "getriebe-message", role: "status" });
    this.noticeLine = html("p", { class: "getriebe-message", role: "status" });

    this.sliders = new Map();
    for (const slider of model.sliders) {
      const control = sliderControl(slider, (value) => {
        if (slider === this.angle) this.play(false);
        this.set({ [slider.name]: value });
        this.onChange(this.values);
      });
      this.sliders.set(slider, control);
    }
    const dimensions = model.sliders.filter((slider) => slider !== this.angle);
    this.readouts = model.readouts.map((readout) => readoutControl(readout, tape));
    this.playButton = button("Play", () => this.play(!this.playing), { class: "play" });
    const row = (...children) => html("div", { class: "getriebe-row" }, ...children);
    const hint = turnable.length ? [html("span", { class: "hint" }, "Drag the picture to turn it.")] : [];
    return html(
      "div",
      { class: "getriebe-live", role: "group", "aria-label": model.title },
      html("div", { class: "getriebe-stage" }, this.stage, this.refusalLine),
      ...(this.angle ? [row(this.playButton, this.sliders.get(this.angle).element)] : []),
      html("div", { class: "getriebe-sliders" }, ...dimensions.map((s) => this.sliders.get(s).element)),
      this.noticeLine,
      html("div", { class: "getriebe-readouts" }, ...this.readouts.map((r) => r.element)),
      row(button("Reset", () => this.reset()), ...this.takeAways(linkName), ...hint),
    );
  }

  takeAways(linkName) {
    const { model, views, tape } = this;
    const panels = views.map((view) => view.panel);
    // With no mechanism there is nothing to save: the message says why.
    const saver = (label, ending, type, content) =>
      button(label, () => download(`${model.name}.${ending}`, type, content()));
    this.savers = [
      saver("Save SVG", "svg", "image/svg+xml", () => pictureAsSvg(this.columns, model.title)),
    ];
    if (panels.some((panel) => panel.items.some((item) => item.data))) {
      this.savers.push(saver("Save CSV", "csv", "text/csv", () => diagramsAsCsv(panels, tape)));
    }
    if (!linkName) return this.savers;
    const label = "Link to this setting";
    this.address = html("input", { type: "text", class: "address", readonly: "", hidden: "", "aria-label": label });
    const copy = button("Copy link", () => {
      this.play(false);
      this.address.value = linkTo(linkName, this.values);
      this.address.hidden = false;
      this.address.select();
      // Where the clipboard is refused, the link stands selected in its field.
      navigator.clipboard?.writeText(this.address.value).catch(() => {});
    });
    return [...this.savers, copy, this.address];
  }

  // Unknown names are ignored, and values are brought into their sliders' ranges.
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
    for (const [slider, control] of this.sliders) control.show(this.values[slider.name]);
  }

  reset() {
    this.play(false);
    for (const view of this.views) view.resetTurn();
    this.set(this.defaults);
    this.onChange(this.values);
  }

  play(playing) {
    if (!this.angle || playing === this.playing) return;
    this.playing = playing;
    this.lastTime = null;
    setText(this.playButton, playing ? "Pause" : "Play");
    if (playing) this.set({});
    else this.onChange(this.values);
  }

  requestFrame() {
    this.frame ??= requestAnimationFrame((time) => {
      this.frame = null;
      const moving = this.playing && this.onScreen && this.valid;
      if (moving) this.advance(Math.min(time - (this.lastTime ?? time), 100) / 1000);
      this.lastTime = moving ? time : null;
      this.draw();
      if (this.playing && this.onScreen && this.valid) this.requestFrame();
    });
  }

  // A range of whole turns starts over; any other, and a limited input, swings to and fro.
  advance(seconds) {
    const { low, high } = this.angle;
    const range = high - low;
    const cyclic = range % 360 === 0;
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
    if (this.valid) for (const view of this.views) view.draw();
    setText(this.refusalLine, broken ? this.refusal(broken) : "");
    setText(this.noticeLine, broken ? "" : this.notices());
  }

  refusal({ message, values }) {
    const numbers = values.map((value) => significant(this.tape.number(value), 5));
    return `No mechanism: ${message.replaceAll("{}", () => numbers.shift())}.`;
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

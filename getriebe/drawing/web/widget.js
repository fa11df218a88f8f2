// The entry point in a notebook, where the sliders' values are the widget's traits.

import { html } from "./dom.js";
import { Player } from "./player.js";
import { mountQuestion } from "./question.js";

// A playing model tells the kernel its angle at most this often, in milliseconds.
const SYNC_INTERVAL = 80;

/** @param {Element} root @param {Widget} widget */
function mountWidgetPlayer(root, widget) {
  /** @type {Model} */
  const model = widget.get("_data");
  const names = model.sliders.map((slider) => slider.name);
  let timer = 0;
  const player = new Player(root, model, {
    onChange(values) {
      timer ||= setTimeout(() => {
        timer = 0;
        for (const name of names) widget.set(name, values[name]);
        widget.save_changes();
      }, SYNC_INTERVAL);
    },
  });
  for (const name of names) {
    const follow = () => player.set({ [name]: widget.get(name) });
    widget.on(`change:${name}`, follow);
    follow();
  }
  return () => {
    clearTimeout(timer);
    player.close();
  };
}

export default {
  /** @param {{ model: Widget, el: Element }} view */
  render({ model: widget, el }) {
    const kind = widget.get("_kind");
    const root = html("div", { class: `getriebe-${kind}`, "data-lm-suppress-shortcuts": "true" });
    el.append(root);
    // Arrow keys and Enter belong to the controls here, not to the notebook.
    root.addEventListener("keydown", (event) => event.stopPropagation());
    if (kind === "player") return mountWidgetPlayer(root, widget);
    return mountQuestion(root, widget.get("_data"));
  },
};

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
    onChange() {
      timer ||= setTimeout(() => {
        timer = 0;
        for (const name of names) widget.set(name, player.values[name]);
        widget.set("_turns", player.turns);
        const { form, seeThrough } = player.forms;
        widget.set("form", form);
        widget.set("see_through", seeThrough);
        widget.save_changes();
      }, SYNC_INTERVAL);
    },
  });
  for (const name of names) {
    widget.on(`change:${name}`, () => {
      if (widget.get(name) !== player.values[name]) player.set({ [name]: widget.get(name) });
    });
  }
  // If Python had to round or limit a value, it sends the original, so that the player can say why.
  widget.on("msg:custom", (wanted) => player.set(wanted));
  player.set(Object.fromEntries(names.map((name) => [name, widget.get(name)])));
  player.turns = widget.get("_turns");
  const setForm = () => player.forms.set(widget.get("form"), widget.get("see_through"));
  for (const name of ["form", "see_through"]) widget.on(`change:${name}`, setForm);
  setForm();
  return () => {
    clearTimeout(timer);
    player.close();
  };
}

/**
 * Whether a key is meant for one of our controls. Shortcuts such as Ctrl+S go to the notebook.
 * @param {KeyboardEvent} event
 */
function isForTheControl({ key, target, ctrlKey, metaKey, altKey, shiftKey }) {
  if (key === "Escape" || (key === "Enter" && (ctrlKey || metaKey || altKey || shiftKey))) {
    return false;
  }
  if (target instanceof HTMLInputElement && target.type === "text") {
    return !(ctrlKey || metaKey) || /^([acvxyz]|Arrow\w+|Home|End|Backspace|Delete)$/i.test(key);
  }
  // Plain letters must not reach the notebook, where a stray "dd" would delete the cell.
  return !(ctrlKey || metaKey || altKey);
}

export default {
  /** @param {{ model: Widget, el: Element }} view */
  render({ model: widget, el }) {
    const kind = widget.get("_kind");
    const root = html("div", { class: `getriebe-${kind}` });
    // The still that follows this output is for when the widget cannot be shown.
    el.append(root, html("style", {}, `.${widget.get("_placeholder")} { display: none; }`));
    root.addEventListener("keydown", (event) => isForTheControl(event) && event.stopPropagation());
    if (kind === "player") return mountWidgetPlayer(root, widget);
    return mountQuestion(root, widget.get("_data"));
  },
};

"""Pictures that are described once, and drawn by matplotlib or live in the browser.

- `scene` defines what a picture is made of, and `parts` and `sphere` build the usual symbols.
- `model` adds sliders and readouts to a picture.
- For a still picture, `layout` arranges the panels, `plan` converts each to pixels, and
  `renderer` draws it. `picture` joins these steps.
- For a live one, `encoding` converts the model to JSON, `player` is its widget, and the scripts
  in web/ draw it. Several scripts mirror a Python module, and tests compare the two pictures.
- `solid` does the same for three-dimensional parts.
- `snapshot` summarises any of these as text for nbval.
"""

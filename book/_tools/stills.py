"""Runs in a kernel before a notebook is refreshed, and gives each figure's output a small PNG."""


def _show_stills() -> None:
    # The kernel's namespace is the notebook's, which must not find these names in it.
    import io

    from IPython.core.interactiveshell import InteractiveShell
    from PIL import Image

    from getriebe.drawing.picture import Picture
    from getriebe.drawing.player import Player

    def still(shown: Picture | Player) -> bytes:
        full, small = io.BytesIO(), io.BytesIO()
        shown.figure().savefig(full, format="png", dpi=80)
        # A palette makes the file a third of the size.
        image = Image.open(full).convert("RGB").quantize(256)
        image.save(small, "png", optimize=True)
        return small.getvalue()

    formatter = InteractiveShell.instance().display_formatter
    assert formatter
    for kind in (Picture, Player):
        formatter.formatters["image/png"].for_type(kind, still)


_show_stills()

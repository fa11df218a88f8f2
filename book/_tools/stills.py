"""Runs in a kernel before a notebook is refreshed, and gives each figure's output a small PNG."""


def _show_stills() -> None:
    # The kernel's namespace is the notebook's, which must not find these names in it.
    import base64
    import io

    from getriebe.drawing.picture import Picture
    from getriebe.drawing.player import Player
    from IPython.core.interactiveshell import InteractiveShell
    from IPython.display import display

    def still(shown: Picture | Player) -> bytes:
        file = io.BytesIO()
        shown.figure().savefig(file, format="png", dpi=80)
        return file.getvalue()

    def show(player: Player) -> None:
        png = base64.b64encode(still(player)).decode()
        bundle, _ = player._widget_bundle()  # noqa: SLF001
        display(bundle | {"image/png": png}, raw=True)

    formatter = InteractiveShell.instance().display_formatter
    assert formatter
    formatter.formatters["image/png"].for_type(Picture, still)
    formatter.ipython_display_formatter.for_type(Player, show)


_show_stills()

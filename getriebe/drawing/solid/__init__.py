"""The solid form of a scene.

`shapes` describes it, and `kit` has the usual pieces. `mesh` makes faces of a shape, `plan` puts
them into a panel, and `raster` paints them; `closed` makes bodies of them that can be printed.
"""

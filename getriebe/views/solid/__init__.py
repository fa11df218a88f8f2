"""The solid forms of the mechanisms, which serve both the page and the printer.

Each is built with a given play, and lists its parts in the order in which they slide into place.
Caps, collars and knobs are pressed on, and so have no play.
"""

"""The figures of the chapter on forces."""

from .balancing import balancing_model, balancing_table
from .flywheel import flywheel_model
from .four_bar import forces_model, free_body_diagram, transmission_model
from .statics import masses_of

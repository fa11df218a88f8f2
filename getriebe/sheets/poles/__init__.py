"""The figures of the chapter on poles and curvature."""

from .centrodes import centrodes_model
from .curvature import euler_savary_diagram, inflection_model
from .kennedy import kennedy_model, slide_model
from .slotted_link import coriolis_model

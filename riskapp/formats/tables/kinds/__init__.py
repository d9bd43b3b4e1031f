"""The kinds of table that can be imported, by the name that the API gives them."""

from riskapp.formats.tables.kinds.failure_modes import FAILURE_MODES
from riskapp.formats.tables.kinds.observations import BOREHOLES, FACES
from riskapp.formats.tables.kinds.parameters import PARAMETERS
from riskapp.formats.tables.kinds.sections import SECTIONS
from riskapp.formats.tables.kinds.strips import SURFACE_STRIPS

KINDS = {
    "sections": SECTIONS,
    "surface_strips": SURFACE_STRIPS,
    "parameters": PARAMETERS,
    "failure_modes": FAILURE_MODES,
    "boreholes": BOREHOLES,
    "faces": FACES,
}

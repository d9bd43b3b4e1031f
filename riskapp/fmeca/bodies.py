from pydantic import Field

from riskapp.engine.fmeca import Criticality
from riskapp.engine.study.fields import Name
from riskapp.engine.study.items import Part
from riskapp.engine.study.scales import ConsequenceScale
from riskapp.fmeca.contradictions import Contradiction


class WorksheetFigures(Criticality):
    contradictions: list[Contradiction] = Field(description="Lines marked redundant whose event is a cut set alone.")


class RiskFromLine(Part):
    name: Name | None = Field(default=None, description="The risk's reference. The next of R1, R2… if not given.")
    scale: ConsequenceScale = Field(default="cost", description="On which the line's severity becomes a class.")


class EventFromLine(Part):
    name: Name | None = Field(default=None, description="The event's name. Made from the line's if not given.")

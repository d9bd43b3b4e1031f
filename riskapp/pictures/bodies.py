from typing import Literal

from pydantic import Field

from riskapp.engine.other_views import View
from riskapp.engine.study.fields import Name
from riskapp.engine.study.items import Part
from riskapp.pictures.drawing.sheets import Paper
from riskapp.pictures.drawing.typesetting import FileType


class PictureQuery(Part):
    type: FileType = Field(default="svg", description="SVG and PNG are one sheet, and a PDF has pages.")
    paper: Paper = Field(default="a4", description="Of a PDF. It lies in landscape.")

    @property
    def pages_of(self) -> Paper | None:
        return self.paper if self.type == "pdf" else None


class FaultTreePictureQuery(PictureQuery):
    top: Name = Field(description="Any gate or event.")
    section: Name | None = Field(default=None, description="Whose values to use. By default the project-wide ones.")
    view: Literal["tree", View] = Field(default="tree", description="The notation.")


class EventTreePictureQuery(PictureQuery):
    event_tree: Name = Field(description="The tree's name.")
    section: Name | None = Field(default=None, description="By default all the sections of the risk.")
    risk: Name | None = Field(default=None, description="By default the first risk that uses the tree.")
    view: Literal["tree", "sequence_diagram"] = Field(default="tree", description="The notation.")

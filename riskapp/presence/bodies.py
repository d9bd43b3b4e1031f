from pydantic import Field

from riskapp.engine.study.fields import Label
from riskapp.engine.study.items import Part
from riskapp.projects.bodies import ClientId


class OwnTab(Part):
    tab: ClientId = Field(description="An id that the client makes for itself.")


class Whereabouts(OwnTab):
    place: Label = Field(description="What it shows, such as `fault-tree:12`.")
    item: Label | None = Field(default=None, description="What is selected there.")


class Present(Part):
    tab: str
    user: int
    name: str
    place: str
    item: str | None


class Presence(Part):
    present: list[Present] = Field(description="Every other tab of the last ten seconds, your own other tabs too.")

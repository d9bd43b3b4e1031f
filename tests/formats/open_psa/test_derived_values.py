import pytest
from lxml import etree

from riskapp.formats.files import File
from riskapp.formats.open_psa import write_open_psa
from riskapp.formats.reading import read_files
from tests.ground.models import borehole, rock, share
from tests.studies import close, gate, study, tunnel

POOL = {"kind": "pool", "minimum": 0, "maximum": 0.4, "estimates": [{"expert": "A", "values": [0.1, 0.2, 0.3]}]}


@pytest.mark.parametrize(
    ("value", "number", "noun"),
    [(share("poor"), 0.034176372275111576, "ground model's output"), (POOL, 0.2, "pool of expert estimates")],
    ids=["markov", "pool"],
)
def test_a_derived_value_is_exported_as_its_number_with_a_warning_and_reads_back_whole(value, number, noun):
    model = study(
        **tunnel(0, 200, 900),
        ground_models=[rock()],
        boreholes=[borehole("B1", 0, "good")],
        parameters=[{"name": "p", "value": value}],
        events=[{"name": "A", "value": "p"}, {"name": "B", "value": value}],
        gates=[gate("top", "or", "A", "B")],
    )
    content, warnings = write_open_psa(model, section="S1")
    assert float(etree.fromstring(content).find(".//define-parameter/float").get("value")) == close(number)
    assert sum(f"is a {noun}, which Open-PSA lacks" in each.message for each in warnings) == 2
    assert read_files([File("a.xml", write_open_psa(model).content)]).study == model

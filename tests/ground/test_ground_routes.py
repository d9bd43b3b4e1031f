import pytest

from tests.ground.models import borehole, rock, share
from tests.studies import close, document, gate, initiators, risk, tunnel


@pytest.fixture
def owner(team):
    team.owner.open(
        document(
            **tunnel(0, 200, 900),
            ground_models=[rock()],
            boreholes=[borehole("B1", 800, "poor")],
            parameters=[{"name": "weak", "value": share("poor")}],
            events=[{"name": "G", "value": "weak"}, *initiators(fall=0.001)],
            gates=[gate("top", "and", "G", "fall")],
            risks=[risk(count=share("fair", "poor"))],
        )
    )
    return team.owner


def reclass(owner, model, classes, status=200):
    row = owner.row("ground-models", "rock")
    body = {"revision": row["revision"], "values": {"model": model["model"]}, "classes": classes}
    return owner.expect(status, "POST", f"ground-models/{row['id']}/reclass/", body)


def uses(owner):
    found = owner.row("boreholes", "B1")["found"]
    return found, owner.row("parameters", "weak")["value"], owner.row("risks", "R")["likelihood"]["value"]


def test_logging_the_face_updates_the_markov_share_and_the_tree(owner):
    owner.delete("boreholes", owner.row("boreholes", "B1"))
    owner.expect(201, "POST", "faces/", borehole("F1", "0+000", "good", tube="T", start=-40))
    found = owner.expect(200, "POST", "figures/ground-model/", {"ground_model": "rock"})
    assert (found["sections"][0]["shares"]["poor"], found["excavated"]) == (close(0.034176372275111576), [[-40, 0]])
    tree = owner.expect(200, "POST", "figures/fault-tree/", {"top": "top", "section": "S1"})
    assert tree["nodes"]["top"]["value"] == close(0.034176372275111576e-3)


def test_what_uses_a_markov_model_follows_its_name(owner):
    owner.change("ground-models", owner.row("ground-models", "rock"), name="shale")
    found, *values = uses(owner)
    assert (found, [value["model"] for value in values]) == ({"shale": "poor"}, ["shale", "shale"])


def test_a_markov_model_in_use_stays_and_an_unused_one_leaves_its_boreholes(owner):
    assert "cannot be deleted" in owner.delete("ground-models", owner.row("ground-models", "rock"), 400)["message"]
    owner.change("parameters", owner.row("parameters", "weak"), value=0.1)
    owner.delete("risks", owner.row("risks", "R"))
    owner.delete("ground-models", owner.row("ground-models", "rock"))
    assert owner.row("boreholes", "B1")["found"] == {}


def test_markov_classes_are_swapped_in_one_write(owner):
    before = owner.get("")["latest_revision"]
    row = reclass(owner, rock(names=("good", "poor", "fair")), {"poor": "fair", "fair": "poor"})
    assert uses(owner) == ({"rock": "fair"}, share("fair"), share("poor", "fair"))
    assert row["revision"] == owner.get("")["latest_revision"] == before + 1


def test_a_markov_class_in_use_is_only_removed_into_another(owner):
    two = rock(((0, 1), (1, 0)), ("good", "fair"))
    refusal = owner.change("ground-models", owner.row("ground-models", "rock"), 400, model=two["model"])
    assert "found “poor”, but “rock” has no such class" in refusal["message"]
    assert "Parameter “weak”" in reclass(owner, two, {"poor": None}, 400)["message"]
    assert "has no class “bad”" in reclass(owner, two, {"bad": None}, 400)["message"]
    reclass(owner, two, {"poor": "fair"})
    assert uses(owner) == ({"rock": "fair"}, share("fair"), share("fair"))

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.edits import restore
from tests.matrices.registers import PRESETS, SCALES, cells, change, judged, matrices, preview, study

FIVE, THREE = PRESETS["construction"], PRESETS["plain"]
COMPUTED = {
    "name": "computed",
    "likelihood": {"kind": "number", "value": 0.01, "unit": "count"},
    "consequence": {"kind": "amount", "damage": {"repair": 5e6}, "people": 4},
}
TRIGGERS = [
    {"name": "level", "watches": "level", "threshold": 4},
    {"name": "count", "watches": "expected_count", "threshold": 4},
]


@pytest.fixture
def owner(team):
    later = {"likelihood_after": {"kind": "class", "value": 4}, "consequence_after": {"kind": "class", "delay": 3}}
    risks = judged("A", 1, 2), judged("B", 3, 1), judged("C", 5, 5, status="closed", **later)
    team.owner.open(study(*risks, triggers=TRIGGERS))
    return team.owner


def thresholds(caller):
    return [row["threshold"] for row in caller.rows("triggers/")]


def test_the_presets_are_those_of_their_sources(team):
    found = {preset["name"]: preset["matrix"] for preset in team.outsider.rows("/matrix-presets/")}
    sizes = {name: (len(matrix["cells"]), len(matrix["cells"][0])) for name, matrix in found.items()}
    assert sizes == {"construction": (5, 5), "operation": (7, 5), "plain": (3, 3), "ranks": (10, 10)}
    assert found["operation"]["likelihood"]["bounds"] == [10.0**power for power in range(-4, 2)]
    for matrix in found.values():
        names = [level["name"] for level in matrix["levels"]]
        ranks = [[names.index(cell) for cell in row] for row in matrix["cells"]]
        assert all(list(line) == sorted(line) for line in (*ranks, *zip(*ranks, strict=True)))


def test_a_preview_tells_what_moves_and_writes_nothing(owner):
    owner.expect(201, "POST", "risks/", COMPUTED)
    seen = preview(owner, THREE)
    assert (seen["revision"], owner.get("")["matrix"]) == (owner.get("")["latest_revision"], FIVE)
    likelihood = {"ranks": [1, 1, 1, 2, 3], "rule": "bounds", "uses": [1, 0, 1, 1, 1], "merges": [[1, 2, 3]]}
    assert seen["mapping"][0] == {"scale": "likelihood", "restored": 0, **likelihood}
    assert seen["triggers"] == [{"trigger": "level", "old": 4, "new": 3}]
    assert [risk["risk"] for risk in seen["moved"]] == ["B", "A", "C", "computed"]
    assert seen["before"] == {"judged": 3, "computed": 1, "higher": 0, "lower": 1, "unplaced": 0}
    assert seen["moved"][2]["after"]["new"] == {"likelihood": 2, "classes": {"cost": 3, "delay": 2}, "level": "High"}
    page = owner.expect(200, "POST", "matrix/preview/?limit=1&offset=1", {"matrix": THREE})
    assert (page["count"], page["moved"]) == (4, seen["moved"][1:2])


def test_painting_a_cell_moves_only_its_risks(owner):
    painted = FIVE | {"cells": [["Negligible", "Unwanted", *FIVE["cells"][0][2:]], *FIVE["cells"][1:]]}
    (moved,) = preview(owner, painted)["moved"]
    assert (moved["risk"], moved["before"]["shift"], moved["after"]) == ("A", "higher", None)


def test_a_preview_counts_the_numbers_that_another_basis_leaves_without_a_cell(owner):
    owner.expect(201, "POST", "risks/", COMPUTED)
    seen = preview(owner, PRESETS["operation"])
    assert (seen["before"]["unplaced"], seen["moved"][0]["risk"]) == (1, "computed")


def test_one_write_moves_every_judgement_by_the_corrected_mapping(owner):
    before = owner.get("")["latest_revision"]
    done = change(owner, THREE, mapping={"likelihood": [1, 1, 2, 3, 3]})
    assert done == {"revision": before + 1, "risks": 3, "triggers": 1}
    assert (cells(owner), thresholds(owner)) == ({"A": (1, 1), "B": (2, 1), "C": (3, 3)}, [3, 4])
    closed = owner.row("risks", "C")
    assert (closed["likelihood_after"]["value"], closed["consequence_after"]["delay"]) == (3, 2)
    assert owner.get("")["study_revision"] == before + 1
    assert [each["matrix"] for each in owner.get("matrix/")["earlier"]] == [FIVE]


def test_going_back_parts_what_was_merged_unless_it_was_judged_anew(owner):
    change(owner, THREE)
    owner.change("risks", owner.row("risks", "A"), label="Renamed", likelihood={"kind": "class", "value": 2})
    owner.expect(201, "POST", "risks/", judged("D", 3, 2))
    assert preview(owner, FIVE)["mapping"][0]["restored"] == 3
    assert preview(owner, FIVE, restore=False)["mapping"][0]["restored"] == 0
    change(owner, FIVE)
    assert cells(owner) == {"A": (4, 2), "B": (3, 1), "C": (5, 5), "D": (5, 3)}


def test_a_risk_that_was_deleted_meanwhile_comes_back_on_the_present_scales(owner):
    small, large = owner.row("risks", "B"), owner.row("risks", "C")
    owner.delete("risks", small)
    owner.delete("risks", large)
    change(owner, THREE, mapping={"likelihood": [1, 2, 2, 2, 3]})
    owner.edit(restore("risks", large))
    assert cells(owner)["C"] == (3, 3)
    change(owner, FIVE)
    owner.edit(restore("risks", small))
    assert cells(owner)["B"] == (3, 1)


def test_a_change_is_refused_once_its_preview_is_out_of_date(owner):
    body = {"matrix": THREE, "revision": preview(owner, THREE)["revision"]}
    owner.change("risks", owner.row("risks", "A"), likelihood={"kind": "class", "value": 2})
    assert "preview it again" in owner.expect(409, "PUT", "matrix/", body)["message"]
    body["revision"] = preview(owner, THREE)["revision"]
    owner.change("risks", owner.row("risks", "A"), owner="Someone")
    owner.expect(200, "PUT", "matrix/", body)


@pytest.mark.parametrize(
    ("matrix", "mapping", "cause"),
    [
        (THREE, {"cost": [1, 2, 3]}, "needs 5 ranks"),
        (THREE, {"levels": [1, 2, 3, 4]}, "the new ranks are 1 to 3"),
        (FIVE, {"cost": [1, 1, 3, 4, 5]}, "does not change"),
        (THREE | {"cost": THREE["cost"] | {"bounds": ["3M", "300k"]}}, {}, "must rise"),
    ],
)
def test_a_bad_matrix_or_mapping_is_refused_with_its_cause(owner, matrix, mapping, cause):
    assert cause in preview(owner, matrix, 400, mapping=mapping)["message"]


def test_a_plain_patch_cannot_change_the_number_of_classes(owner):
    refusal = owner.expect(400, "PATCH", "", {"revision": owner.get("")["revision"], "matrix": PRESETS["ranks"]})
    assert "matrix/preview/" in refusal["message"]


def test_the_queries_do_not_grow_with_the_rows(team):
    def queries(rows):
        team.owner.open(study(*(judged(f"R{number}", 3, 3) for number in range(rows))))
        with CaptureQueriesContext(connection) as captured:
            for matrix in (THREE, FIVE):
                preview(team.owner, matrix)
                change(team.owner, matrix)
                team.owner.get("matrix/trend/")
        return len(captured)

    assert queries(2) == queries(25)


def assessments(caller):
    fields = ("likelihood", "consequence", "likelihood_after", "consequence_after")
    return [[row[field] for field in fields] for row in caller.rows("risks/")]


def positions(caller):
    fields = ("likelihood", "classes", "level")
    return {
        (rating["risk"], stage): {field: rating[stage][field] for field in fields}
        for rating in caller.get("ratings/")["ratings"]
        for stage in ("before", "after")
        if rating[stage]
    }


@settings(max_examples=6, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(matrices(), min_size=1, max_size=3))
def test_any_changes_do_what_was_previewed_and_can_be_taken_back(team, chain):
    owner = team.owner
    later = [{"consequence_after": {"kind": "class", SCALES[rank % 4]: rank}} for rank in range(1, 6)]
    risks = [judged(f"R{rank}", rank, 6 - rank, **later[rank - 1]) for rank in range(1, 6)]
    owner.open(study(*risks, COMPUTED, triggers=TRIGGERS))
    first = assessments(owner), thresholds(owner)
    for matrix in chain:
        expected = positions(owner)
        for risk in preview(owner, matrix)["moved"]:
            expected |= {(risk["risk"], stage): risk[stage]["new"] for stage in ("before", "after") if risk[stage]}
        change(owner, matrix)
        assert positions(owner) == expected
        assert all(position["level"] for (risk, _), position in expected.items() if risk != "computed")
    change(owner, FIVE)
    assert (assessments(owner), thresholds(owner)) == first

import io

import openpyxl
import pytest

from tests.face.models import small_model, yutangxi
from tests.library.libraries import publish
from tests.review.projects import joined
from tests.studies import close, named
from tests.team import Form

BAD = {name: {"state": 4} for name in ("X11", "X14", "X15")}
GOOD = {name: {"state": 1} for name in BAD}


@pytest.fixture
def site(team):
    study = yutangxi()
    study["risks"][0]["owner"] = "reviewer@example.org"
    joined(team, study)
    return team.editor


def assess(caller, observed, status=201, **more):
    return caller.expect(status, "POST", "face-assessments/", {"chainage": "K244+995", "observed": observed, **more})


def raised(caller):
    return [flag["source_id"] for flag in caller.rows("flags/?raised=true")]


def imported(caller, content, status=200, name="log.csv", **more):
    form = Form(file=(name, content.encode() if isinstance(content, str) else content), **more)
    return caller.expect(status, "POST", "face-assessments/import/", form)


def test_an_alarm_flags_the_row_tells_its_owner_and_is_cleared_only_after_rectification(team, site):
    alarm = assess(site, BAD)
    assert (alarm["open"], alarm["tube"], alarm["chainage"], raised(site)) == (True, "right", 244995, [alarm["id"]])
    assert [each["title"] for each in team.reviewer.rows("/notifications/")] == [
        "An assessment of the face by Editor flagged risk R1 Collapse at the face"
    ]
    fixed = {"rectification": "Grouted"}
    for observed, more, words in (
        (GOOD, {}, "does not say what was rectified"),
        (GOOD, fixed | {"at": "2020-01-01T00:00:00Z"}, "of an earlier time"),
        ({"X11": {"state": 1}}, fixed, "does not observe “X14”"),
    ):
        assert words in assess(site, observed, **more)["remarks"][0]
    assert assess(site, GOOD, chainage=245500, **fixed)["remarks"] == []
    assert raised(site) == [alarm["id"]]
    clearing = assess(site, GOOD, **fixed)
    assert (clearing["remarks"], raised(site)) == (["Assessment 1 at 244995 m is cleared."], [])
    assert site.get(f"face-assessments/{alarm['id']}/")["cleared_by"] == clearing["id"]

    site.expect(200, "POST", f"face-assessments/{clearing['id']}/withdraw/", {"reason": "Wrong tube"})
    assert raised(site) == [each["id"] for each in site.rows("face-assessments/?open=true")] == [alarm["id"]]


def test_only_an_owner_withdraws_an_open_alarm(team, site):
    path = f"face-assessments/{assess(site, BAD)['id']}/withdraw/"
    site.expect(403, "POST", path, {"reason": "A slip"})
    assert (team.owner.expect(200, "POST", path, {"reason": "A slip"})["withdrawn"], raised(site)) == ("A slip", [])


def test_with_no_linked_row_the_projects_owner_is_told(team, site):
    site.delete("risks", site.row("risks", "R1"))
    assess(site, BAD)
    assert "raised an alarm at the face" in team.owner.rows("/notifications/")[0]["title"]


def test_an_old_assessment_keeps_its_model_and_follows_its_tubes_name(site):
    old, (row,) = assess(site, GOOD), site.rows("face-models/")
    site.change(
        "face-models", row, scale=2 * row["scale"], factors=[each for each in row["factors"] if each["name"] != "X1"]
    )
    site.change("tubes", site.row("tubes", "right"), name="east")
    new = assess(site, GOOD, chainage=245000)
    assert (old["model_version"], new["model_version"], new["peak"]) == (1, 2, close(2 * old["peak"], 1e-3))
    then = site.get(f"face-assessments/{old['id']}/diagnosis/?hour=18")
    assert (len(then["model"]["factors"]), then["result"]["peak"], then["result"]["at_hour"]["hour"]) == (
        24,
        old["peak"],
        18,
    )
    assert {each["tube"] for each in site.rows("face-assessments/")} == {"east"}


def test_a_repeated_request_saves_one_assessment(site):
    first = assess(site, BAD, at="2020-05-01T10:00:00+02:00")
    assert assess(site, BAD, 200, at="2020-05-01T08:00:00Z")["id"] == first["id"]
    assert raised(site) == [first["id"]]


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ({"observed": {"X11": {"value": "-4"}}}, "“Rainfall” (X11) cannot be -4 mm"),
        ({"observed": {"X11": {"state": 5}}}, "X11"),
        ({"observed": {}}, "Observed"),
        ({"chainage": 995}, "995 m is outside “right”"),
        ({"tube": "left"}, "which are: “right”"),
        ({"at": "2199-01-01T00:00:00Z"}, "still to come"),
    ],
)
def test_a_bad_assessment_is_refused_with_its_cause(site, body, words):
    assert words in assess(site, status=400, **{"observed": GOOD} | body)["message"]
    assert site.rows("face-assessments/") == []


def test_a_photo_goes_with_an_assessment(site):
    form = Form(collection="face_assessments", row=assess(site, GOOD)["id"], file=("face.jpg", b"picture"))
    assert site.expect(201, "POST", "attachments/", form)["item"] == "1"


def test_a_project_has_one_model_and_two_peoples_edits_to_it_merge(team, site):
    assert "limit of 1" in site.expect(400, "POST", "face-models/", small_model())["message"]
    (row,) = site.rows("face-models/")
    seen = {
        "collection": "face_models",
        "id": row["id"],
        "revision": row["revision"],
        "base": {"factors": row["factors"]},
    }
    for caller, name in ((site, "X1"), (team.owner, "X2")):
        factors = [each | {"remedy": "Mine"} if each["name"] == name else each for each in row["factors"]]
        caller.edit({"action": "update", "values": {"factors": factors}, **seen})
    site.change("risks", site.row("risks", "R1"), name="C1")
    (row,) = site.rows("face-models/")
    assert ([each["remedy"] for each in row["factors"][:2]], row["risk"]) == (["Mine", "Mine"], "C1")


SHEET = """Face log of the right tube;;;;;;;;
Station;Date;Time;Rainfall (mm);X14;Planes of weakness;X1;Rectification;Shift
K244+990;13.05.2020;6:30;150;0,2;Smooth and open;26 marks;;A
;;;;;;;;
K244+992;14.05.2020;2:15 pm;2,5;I;1;n/a;;B
K244+994;15.05.2020;;0;0,9;I;II;Grouted;A
"""


def test_a_spreadsheet_is_previewed_imported_once_and_settles_its_own_alarms(site):
    assert len(imported(site, SHEET, preview="true")["assessments"]) == 3
    assert site.rows("face-assessments/") == []
    found = imported(site, SHEET, zone="Asia/Shanghai")
    last, second, first = found["assessments"]
    assert (first["at"], second["at"]) == ("2020-05-12T22:30:00Z", "2020-05-14T06:15:00Z")
    values = {name: each["value"] or each["state"] for name, each in first["observed"].items()}
    assert values == {"X11": 150, "X14": 0.2, "X15": 4, "X1": 26}
    assert (second["observed"].keys(), second["observed"]["X11"]["value"]) == ({"X11", "X14", "X15"}, 2.5)
    assert (first["cleared_by"], site.rows("flags/"), "“Shift”" in found["remarks"][0]) == (last["id"], [], True)
    assert imported(site, SHEET, zone="Asia/Shanghai") | {"remarks": []} == {
        "assessments": [],
        "known": 3,
        "remarks": [],
    }


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (";150;", ";-150;", "Row 3: Factor “Rainfall” (X11) cannot be -150 mm"),
        (";150;", ";15 cm;", "Row 3: Factor “Rainfall” (X11) takes a state"),
        ("26 marks", "26", "Row 3: Factor “Drilling” (X1) takes a state"),
        ("K244+994", "994", "Row 6: The chainage 994 m is outside"),
        ("6:30", "morning", "Row 3: “morning” has no time"),
        ("Station", "Place", "No sheet has a column headed “Chainage”"),
    ],
)
def test_a_bad_cell_is_named_and_nothing_is_imported(site, old, new, words):
    assert words in imported(site, SHEET.replace(old, new), 400)["message"]
    assert site.rows("face-assessments/") == []


def test_the_exported_log_keeps_text_as_text_and_reads_back_as_it_is(site):
    soft = {"X2": {"probabilities": [0.1, 0.2, 0.3, 0.4]}, "X14": {"velocities": {"rock_mass": 2, "intact_rock": 3}}}
    assess(site, soft | {"X1": {"value": 3}, "X11": {"value": 3}, "X12": {"state": 2}}, note="=1+1")
    content = site.call("GET", "face-assessments/export/").content
    (note,) = (cell for cell in openpyxl.load_workbook(io.BytesIO(content)).active[2] if cell.value == "=1+1")
    assert note.data_type == "s"
    assert imported(site, content, name="log.xlsx") == {"assessments": [], "known": 1, "remarks": []}


def test_a_model_is_kept_in_a_library_without_what_belongs_to_the_project(site):
    library = site.expect(201, "POST", "/libraries/", {"name": "Ours"})["id"]
    entry = publish(site, face_model=True, library=library, new_entry={"name": "face"})["entry"]
    (row,) = site.rows("face-models/")
    named(row["factors"], "X11")["weight"] = 0.2
    site.change("face-models", row, factors=row["factors"])
    publish(site, face_model=True, entry=entry)
    version = site.get(f"/library-entries/{entry}/versions/2/")
    assert [each["field"] for each in version["differences"][0]["fields"]] == ["factors.X11.weight"]
    site.expect(201, "POST", "/libraries/import/", site.get(f"/libraries/{library}/file/"))
    site.project = site.expect(201, "POST", "/projects/", {"name": "Next"})["id"]
    assert site.expect(201, "POST", "face-models/", version["fragment"]["face_model"])["risk"] is None


def test_several_columns_of_notes_are_all_kept(site):
    made = imported(site, "Chainage,Date,X11,Note,Remarks\n244990,2026-03-14,IV,Damp,Loose block\n")
    assert made["assessments"][0]["note"] == "Damp\nLoose block"

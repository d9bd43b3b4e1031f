import json
from pathlib import Path

from riskapp.pictures.drawing.scripts import scripts_without_font
from tests.pictures.reading import page_texts
from tests.review.projects import flooding, joined
from tests.studies import CAVE_IN, cave_in, risk

LINE = {"name": "Limit", "constant": 1e-3, "slope": 2, "basis": "project"}


def pages(team, baseline):
    return page_texts(team.insurer.call("GET", f"{baseline['at']}report/").content)


def test_the_first_page_tells_an_underwriter_enough(team, issue):
    study = flooding(criteria={"lines": [LINE]}, insurance={"deductible": 500})
    study["measures"][0] |= {"status": "adopted", "label": "Spare pumps"}
    first, *_ = pages(team, issue(joined(team, study), samples=2000))
    for words in (
        "Expected loss 100 EUR 150 before measures",
        "Probable maximum loss",
        "Expected insured loss 70 EUR",
        "S2 (75.0 %)",
        "Spare pumps (adopted)",
        "crosses “Limit” at N = 1",
        "1 illustrative, 2 without a source",
    ):
        assert words in first


def test_the_report_has_every_chapter_and_says_how_to_make_it_again(team, issue):
    baseline = issue(joined(team, cave_in(measures=True)), samples=2000, seed=77, alternatives=True, tornado=True)
    text = " ".join(pages(team, baseline))
    chapters = "Risk along the tunnel", "Risk matrix", "Register", "Loss", "Risk to people", "Measures", "Assumptions"
    for number, chapter in enumerate([*chapters, "Method", "Trees"], start=2):
        assert f"{number} {chapter}" in text
    for words in ("Seed 77", "Approved by", "Fault tree", "Event tree", "Efficient frontier", "P80 contingency"):
        assert words in text


def test_a_project_of_trees_alone_has_a_report(team, issue):
    strahov = json.loads(Path(CAVE_IN).with_name("strahov.json").read_text(encoding="utf-8"))
    assert "1,024 combinations" in " ".join(pages(team, issue(joined(team, strahov), alternatives=True)))


def test_names_print_as_typed_and_are_never_read_as_markup(team, issue):
    names = ["Špačková", "Plzeňská", "塌方", '#panic("x") *b* $x$ <a> @r \\', "= Title"]
    rows = [risk(f"R{at}", label=name, count=1, damage={"repair": 5}) for at, name in enumerate(names)]
    baseline = issue(joined(team, flooding(name=names[3], risks=rows)), names[2])
    assert baseline["missing_scripts"] == []
    assert all(name in pages(team, baseline)[0] for name in names)


def test_a_missing_font_is_named(team, issue):
    baseline = issue(joined(team, flooding(name="Tunnel \N{TAKRI LETTER A}")))
    assert baseline["missing_scripts"] == ["Takri"]
    assert "no font for: Takri" in pages(team, baseline)[0]
    assert scripts_without_font("é塌ع") == []

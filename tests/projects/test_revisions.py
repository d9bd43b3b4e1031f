from tests.studies import cave_in


def test_an_import_is_one_entry_that_counts_its_rows(team):
    study = cave_in()
    team.owner.open(study)
    (entry,) = team.owner.rows("revisions/")
    expected = {name: len(rows) for name, rows in study.items() if isinstance(rows, list)} | {
        "project": 1,
        "members": 1,
    }
    assert {tally["collection"]: tally["count"] for tally in entry["tallies"]} == expected
    assert entry["count"] == sum(expected.values())
    assert entry["changes"] == team.owner.rows("changes/?limit=5")


def test_writes_come_newest_first_and_are_paged_whole(team):
    team.editor.change("sections", team.editor.row("sections", "Portal"), name="West portal")
    team.owner.change("parameters", team.owner.row("parameters", "design_error"), value=0.5)
    page = team.reviewer.get("revisions/?limit=2")
    assert page["count"] == 7  # The import, four members and the two edits.
    assert [(entry["user"]["name"], entry["count"]) for entry in page["results"]] == [("Owner", 1), ("Editor", 3)]
    assert team.reviewer.rows("revisions/?limit=1&offset=1") == page["results"][1:]


def test_a_filter_keeps_only_the_matching_changes_of_a_write(team):
    team.editor.change("sections", team.editor.row("sections", "Portal"), name="West portal")
    (entry,) = team.owner.rows(f"revisions/?user={team.editor.user.pk}&collection=overrides&search=ground")
    assert [change["item"] for change in entry["changes"]] == ["unfavourable_ground in West portal"]
    assert entry["tallies"] == [{"collection": "overrides", "action": "update", "count": 1}]
    assert team.owner.rows("revisions/?search=nothing") == []


def test_the_search_finds_a_label_too(team):
    (entry,) = team.owner.rows("revisions/?search=OPEN LAND")
    assert [(change["collection"], change["item"]) for change in entry["changes"]] == [("surface_categories", "open")]

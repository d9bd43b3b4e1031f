"""What must hold in both ways of running. A module with a subclass supplies the ``address`` of a server."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from threading import Barrier

import pytest

from tests.edits import based, create, delete, restore, update
from tests.projects.test_import import AWKWARD
from tests.servers import ACCOUNT, Api, hard_study, wait_until
from tests.studies import cave_in, gate


def at_once(api, method, path, bodies):
    """The answers to requests that set off together."""
    start = Barrier(len(bodies))

    def send(body):
        start.wait()
        return api.request(method, path, json=body)

    with ThreadPoolExecutor(len(bodies)) as pool:
        return list(pool.map(send, bodies))


class Scenarios:
    @pytest.fixture
    def api(self, address):
        with closing(Api(address)) as client:
            yield client

    def test_the_example_runs_to_its_worked_result(self, api):
        run = api.start_run(api.open(cave_in()))
        api.wait_for(run, "succeeded")
        risk = api.send_json("GET", f"{run}result/")["risk"]
        assert risk["expected_loss"] == pytest.approx(2_447_730, rel=1e-9)
        assert dict(risk["fn_curve"]) == pytest.approx({1: 0.024801, 3: 0.00915, 10: 0.0019665}, rel=1e-9)

    def test_a_run_raises_a_flag_that_the_change_feed_and_my_work_show(self, api):
        study = cave_in() | {"triggers": [{"name": "T1", "watches": "expected_loss", "threshold": 2e6}]}
        study["risks"][0] |= {"owner": ACCOUNT["email"], "occurrences": [{"on": "2020-01-31", "cost": 5}]}
        api.start_run(project := api.open(study))
        (change,) = wait_until(lambda: api.send_json("GET", f"{project}changes/?collection=flags")["results"], "a flag")
        assert change["after"]["value"] == pytest.approx(2_447_730, rel=1e-9)
        assert [flag["id"] for flag in api.send_json("GET", "my-work/")["flags"]] == [change["row"]]
        assert api.send_json("GET", "notifications/")["results"][0]["kind"] == "flag"
        assert api.send_json("GET", f"{project}occurrences/")["cost"] == 5
        (trigger,) = api.send_json("GET", f"{project}triggers/")["results"]
        api.send_json("POST", f"{project}edits/", {"edits": [update("triggers", trigger, threshold=3e6)]})
        assert api.send_json("GET", "my-work/")["flags"] == []

    def test_a_long_run_shows_progress_and_is_cancelled_and_the_next_one_runs(self, api):
        run = api.start_run(api.open(hard_study()), time_budget=600)
        wait_until(lambda: api.wait_for(run, "running")["progress"] > 0, "progress")
        api.send_json("POST", f"{run}cancel/")
        api.wait_for(run, "cancelled")
        api.wait_for(api.start_run(api.open(cave_in())), "succeeded")

    def test_the_database_gives_a_study_back_unchanged(self, api):
        for study in (cave_in(), AWKWARD):
            assert api.send_json("GET", f"{api.open(study)}study/") == study

    def test_of_many_writes_to_one_value_one_lands_and_writes_to_other_rows_all_do(self, api):
        project = api.open(cave_in())
        before = api.send_json("GET", project)["latest_revision"]
        (row,) = api.send_json("GET", f"{project}parameters/?name=design_error")["results"]

        def write(n):
            added = api.post(f"{project}risks/", json={"name": f"new {n}"})
            body = {"revision": row["revision"], "value": (n + 1) / 1000}
            return added.status_code, api.patch(f"{project}parameters/{row['id']}/", json=body).status_code

        with ThreadPoolExecutor(8) as pool:
            assert sorted(pool.map(write, range(8))) == [(201, 200)] + [(201, 409)] * 7
        changes = api.send_json("GET", f"{project}changes/?since={before}")["results"]
        assert [change["revision"] for change in changes] == list(range(before + 1, before + 10))

    @pytest.mark.parametrize("fault", ["loop", "dangling reference"])
    def test_of_two_racing_edits_that_are_valid_only_alone_one_lands(self, api, fault):
        project = api.open(cave_in())
        for n in range(5):
            new = [create("gates", **gate(f"{name}{n}", "or", "G")) for name in "ab"]
            a, b = api.send_json("POST", f"{project}edits/", {"edits": new})["rows"]
            second = based("gates", b, inputs=["G", a["name"]]) if fault == "loop" else delete("gates", b)
            batches = [{"edits": [edit]} for edit in (based("gates", a, inputs=["G", b["name"]]), second)]
            assert sorted(each.status_code for each in at_once(api, "POST", f"{project}edits/", batches)) == [200, 400]
        assert api.send_json("GET", f"{project}problems/")["problems"] == []

    def test_racing_additions_to_one_gate_all_land(self, api):
        project, names = api.open(cave_in()), [f"new {n}" for n in range(6)]
        (row,) = api.send_json("GET", f"{project}gates/?name=ground")["results"]
        batches = [
            {"edits": [create("events", name=name), based("gates", row, inputs=[*row["inputs"], name])]}
            for name in names
        ]
        assert {answer.status_code for answer in at_once(api, "POST", f"{project}edits/", batches)} == {200}
        inputs = api.send_json("GET", f"{project}gates/{row['id']}/")["inputs"]
        assert (inputs[:2], sorted(inputs[2:])) == (row["inputs"], names)

    def test_racing_copies_of_a_batch_land_once_and_get_one_answer(self, api):
        project = api.open(cave_in())
        batch = {"edits": [create("events", name="wet")], "key": "k"}
        first, *others = (answer.json() for answer in at_once(api, "POST", f"{project}edits/", [batch] * 6))
        assert others == [first] * 5
        assert first["rows"] == api.send_json("GET", f"{project}events/?name=wet")["results"]

    def test_the_database_lets_names_be_swapped_and_a_row_be_restored(self, api):
        project = api.open(cave_in())
        g, d = api.send_json("GET", f"{project}events/?limit=2")["results"]
        (risk,) = api.send_json("GET", f"{project}risks/")["results"]
        swap = [update("events", row, name=name) for row, name in ((g, "spare"), (d, "G"), (g, "D"))]
        api.send_json("POST", f"{project}edits/", {"edits": [*swap, delete("risks", risk)]})
        api.send_json("POST", f"{project}edits/", {"edits": [restore("risks", risk), create("risks", name="R2")]})
        assert [api.send_json("GET", f"{project}events/{row['id']}/")["name"] for row in (g, d)] == ["D", "G"]
        assert api.send_json("GET", f"{project}risks/{risk['id']}/")["name"] == "R1"

    def test_racing_comments_all_land_and_a_racing_tab_is_present_once(self, api):
        project = api.open(cave_in())
        (risk,) = api.send_json("GET", f"{project}risks/")["results"]
        thread = api.send_json("POST", f"{project}threads/", {"collection": "risks", "row": risk["id"], "text": "Why?"})
        answers = at_once(api, "POST", f"{project}threads/{thread['id']}/comments/", [{"text": "So."}] * 4)
        assert sorted(len(answer.json()["comments"]) for answer in answers) == [2, 3, 4, 5]
        answers = at_once(api, "PUT", f"{project}presence/", [{"tab": "a", "place": "register"}] * 4)
        assert {answer.status_code for answer in answers} == {200}
        assert len(api.send_json("PUT", f"{project}presence/", {"tab": "b", "place": "register"})["present"]) == 1

    def test_live_figures_do_not_wait_for_a_long_run(self, api):
        run = api.start_run(api.open(hard_study()), time_budget=600)
        api.wait_for(run, "running")
        found = api.send_json("POST", f"{api.open(cave_in())}figures/event-tree/", {"event_tree": "cave_in_outcomes"})
        assert found["expected_loss"] == pytest.approx(2_447_730, rel=1e-9)
        assert api.send_json("GET", run)["state"] == "running"
        api.send_json("POST", f"{run}cancel/")

"""What must hold in both ways of running. A module with a subclass supplies the ``address`` of a server."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from tests.projects.test_import import AWKWARD
from tests.servers import Api, hard_study, wait_until
from tests.studies import cave_in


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

"""``riskapp serve`` and ``riskapp worker``, as docker-compose.yml starts them, on PostgreSQL and Redis."""

import psycopg
import pytest
import redis

from tests.scenarios import Scenarios
from tests.servers import hard_study, riskapp, serving, wait_until
from tests.studies import cave_in


@pytest.fixture(scope="module")
def environment(database_url, redis_url):
    return {"DATABASE_URL": database_url, "REDIS_URL": redis_url}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("services")


@pytest.fixture(scope="module")
def address(environment, folder):
    with serving(folder, **environment) as found, riskapp("worker", log=folder / "worker.log", **environment):
        yield found
    assert not (folder / "data" / "riskapp.sqlite3").exists()


class TestCeleryWorker(Scenarios):
    def test_a_run_waits_for_a_worker_and_is_sent_again_when_its_message_is_lost(self, api, environment):
        broker = redis.Redis.from_url(environment["REDIS_URL"])
        busy = api.start_run(api.open(hard_study()), time_budget=600)
        api.wait_for(busy, "running")
        project = api.open(cave_in())
        runs = [api.start_run(project) for _ in range(3)]
        wait_until(lambda: broker.llen("celery"), "a message that the worker has not fetched")
        broker.delete("celery")
        api.send_json("POST", f"{busy}cancel/")
        with psycopg.connect(environment["DATABASE_URL"]) as database:  # Spares the wait for the sweeper's patience.
            database.execute("UPDATE runs_run SET heartbeat_at = now() - interval '1 minute' WHERE status = 'queued'")
        for run in runs:
            assert api.wait_for(run, "succeeded")["summary"]["expected_loss"] == pytest.approx(2_447_730, rel=1e-9)

    def test_a_second_worker_shares_a_simulation_and_changes_no_figure(self, api, environment, folder):
        project, log = api.open(cave_in()), folder / "worker.log"

        def simulated():
            run = api.start_run(project, samples=2_000_000, seed=3)
            api.wait_for(run, "succeeded")
            return api.send_json("GET", f"{run}result/")["risk"]

        def is_shared():
            assert simulated() == alone
            return "Other workers simulated" in log.read_text()

        alone = simulated()
        with riskapp("worker", log=log, **environment):
            wait_until(is_shared, "a part from the second worker")

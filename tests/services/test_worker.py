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
def address(environment, tmp_path_factory):
    folder = tmp_path_factory.mktemp("services")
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

    def test_a_second_worker_shares_a_simulation_and_changes_no_figure(self, api, environment, tmp_path):
        project, log = api.open(cave_in()), tmp_path / "worker.log"

        def simulated():
            run = api.start_run(project, samples=2_000_000, seed=3)
            api.wait_for(run, "succeeded")
            return api.send_json("GET", f"{run}result/")["risk"]

        def was_shared():
            with psycopg.connect(environment["DATABASE_URL"]) as database:
                return database.execute("SELECT count(*) FROM deliveries").fetchone()[0]

        alone = simulated()
        with psycopg.connect(environment["DATABASE_URL"]) as database:  # Parts go with their run, so keep a trace.
            database.execute("CREATE TABLE deliveries (number integer)")
            database.execute(
                "CREATE RULE traced AS ON UPDATE TO runs_runpart WHERE NEW.sums <> OLD.sums "
                "DO ALSO INSERT INTO deliveries VALUES (NEW.number)"
            )
        with riskapp("worker", log=log, **environment):
            shared = wait_until(lambda: (risk := simulated()) and was_shared() and risk, "a delivered part")
        assert shared == alone

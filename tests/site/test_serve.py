"""``riskapp serve`` with nothing else installed: SQLite and the local runner."""

import socket
import stat

import httpx
import pytest

from tests.scenarios import Scenarios
from tests.servers import Api, riskapp, serving
from tests.studies import cave_in


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("serve")) as found:
        yield found


class TestLocalRunner(Scenarios):
    pass


def test_health_schema_and_reference_answer_without_login_and_projects_do_not(address):
    with httpx.Client(base_url=address, trust_env=False, timeout=60) as client:
        assert client.get("/healthz").json() == {"status": "ok"}
        assert "/api/v1/projects/" in client.get("/api/v1/schema/").json()["paths"]
        assert client.get("/api/v1/projects/").status_code == 401
        assert "https://" not in client.get("/api/v1/docs/").text
        assert client.get("/static/drf_spectacular_sidecar/swagger-ui-dist/swagger-ui-bundle.js").is_success
        assert "RISKAPP_HOSTS" in client.get("/healthz", headers={"Host": "tunnel.example"}).json()["message"]


def test_the_key_and_the_data_outlast_a_restart(tmp_path):
    key = tmp_path / "data" / "secret-key"
    with serving(tmp_path) as address:
        project, first_key = Api(address).open(cave_in()), key.read_text()
    with serving(tmp_path) as address:
        assert Api(address).send_json("GET", f"{project}study/") == cave_in()
    assert (key.read_text(), stat.S_IMODE(key.stat().st_mode)) == (first_key, 0o600)
    assert len(first_key) >= 64


def test_a_port_in_use_is_said_plainly(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        arguments = ("serve", "--port", taken.getsockname()[1], "--data-dir", tmp_path)
        with riskapp(*arguments, log=tmp_path / "log") as process:
            assert process.wait(60) == 2
    assert "Try another --port" in (tmp_path / "log").read_text()

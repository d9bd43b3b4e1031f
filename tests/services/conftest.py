"""A PostgreSQL and a Redis of the tests' own, on free ports, so that no data on this machine is touched."""

import os
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path

import pytest

from tests.servers import leave_out, started, wait_until


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def postgresql_programs():
    on_path = shutil.which("initdb")
    found = [*sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")), *([Path(on_path).resolve()] if on_path else [])]
    usable = [initdb.parent for initdb in found if (initdb.parent / "postgres").exists()]
    return usable[-1] if usable else leave_out("PostgreSQL is not installed")


@pytest.fixture(scope="package")
def database_url():
    programs, port = postgresql_programs(), str(free_port())
    user = {"user": "postgres"} if os.geteuid() == 0 else {}  # PostgreSQL refuses to run as root.
    with tempfile.TemporaryDirectory(prefix="riskapp-postgresql-") as folder:
        if user:
            shutil.chown(folder, **user)
        data = ["-D", f"{folder}/data"]
        initdb = [programs / "initdb", *data, "-U", "riskapp", "-A", "trust", "-E", "UTF8", "--no-sync"]
        subprocess.run(initdb, check=True, capture_output=True, cwd=folder, **user)
        server = [programs / "postgres", *data, "-h", "127.0.0.1", "-p", port, "-k", folder, "-F"]
        with started(server, Path(folder, "log"), cwd=folder, **user) as process:

            def ready():
                assert process.poll() is None, Path(folder, "log").read_text()
                return subprocess.run([programs / "pg_isready", "-q", "-h", "127.0.0.1", "-p", port]).returncode == 0

            wait_until(ready, "PostgreSQL to start")
            yield f"postgresql://riskapp@127.0.0.1:{port}/postgres"


@pytest.fixture(scope="package")
def redis_url(tmp_path_factory):
    program, port = shutil.which("redis-server") or leave_out("Redis is not installed"), free_port()
    log = tmp_path_factory.mktemp("redis") / "log"
    with started([program, "--bind", "127.0.0.1", "--port", str(port), "--save", ""], log, cwd=log.parent):
        wait_until(lambda: "Ready to accept" in log.read_text(), "Redis to start")
        yield f"redis://127.0.0.1:{port}/0"

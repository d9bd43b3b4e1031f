import os
import pty
import signal
import subprocess
import sys
from contextlib import suppress

from riskapp.engine.boolean import warm_up
from tests.studies import CAVE_IN, ROOT

ANALYZE = [sys.executable, ROOT / "manage.py", "analyze", CAVE_IN, "--json"]


def test_a_plain_study_loads_neither_the_compiler_nor_the_slow_parts_of_scipy():
    """Each costs some tenths of a second on every start. After ``import scipy`` a submodule loads on first use."""
    warm_up()
    report = subprocess.run([sys.executable, "-X", "importtime", *ANALYZE[1:]], capture_output=True, text=True).stderr
    loaded = {".".join(line.split()[-1].split(".")[:3]) for line in report.splitlines()}
    assert "riskapp.engine.analysis" in loaded
    slow = ("django", "numba.np.linalg", *(f"scipy.{name}" for name in ("linalg", "optimize", "special", "stats")))
    assert not [name for name in loaded if name.startswith(slow)]


def test_progress_is_drawn_in_a_terminal_and_nowhere_else():
    screen, terminal = pty.openpty()
    environment = os.environ | {"TERM": "xterm", "COLUMNS": "120"}
    with subprocess.Popen(ANALYZE, stdout=subprocess.DEVNULL, stderr=terminal, env=environment):
        os.close(terminal)
        drawn = b""
        with suppress(OSError):
            while piece := os.read(screen, 4096):
                drawn += piece
    os.close(screen)
    assert b"Adding up the risk" in drawn
    assert b"95%" in drawn
    piped = subprocess.run(ANALYZE, capture_output=True, check=True)
    assert (piped.stdout[:1], piped.stderr) == (b"{", b"")


def test_ctrl_c_stops_it_without_a_traceback(tmp_path):
    os.mkfifo(model := tmp_path / "model.json")
    child = subprocess.Popen([*ANALYZE[:3], model], stderr=subprocess.PIPE, preexec_fn=heed_ctrl_c)
    with model.open("w"):  # Opens once the command has begun to read.
        child.send_signal(signal.SIGINT)
        assert (child.communicate()[1], child.returncode) == (b"", 130)


def heed_ctrl_c():
    """A process that a script starts in the background inherits the order to ignore it."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)

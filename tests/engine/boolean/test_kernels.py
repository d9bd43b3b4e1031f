import os
import subprocess
import sys

import pytest

ONE_KERNEL = """
from riskapp.engine.boolean.kernels import kernel

@kernel
def double(x):
    return 2 * x

print(double(21), sum(double.stats.cache_hits.values()))
"""

EVERY_KERNEL = """
import sys
from riskapp.engine.boolean import warm_up

warm_up()
for name, module in list(sys.modules.items()):
    for value in vars(module).values() if name.startswith("riskapp.engine.boolean.") else ():
        if hasattr(value, "py_func") and not value.signatures:
            print(value.py_func.__name__)
"""


def run(*arguments, **environment):
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)} | environment
    return subprocess.run([sys.executable, *arguments], env=environment, check=True, capture_output=True, text=True)


@pytest.mark.parametrize("user_cache_is_writable", [True, False])
def test_a_read_only_package_uses_the_users_cache_or_none(tmp_path, user_cache_is_writable):
    script = tmp_path / "script.py"
    script.write_text(ONE_KERNEL)
    # A file in a folder's place stops every user from writing there, even one whom permissions do not bind.
    (tmp_path / "__pycache__").touch()
    if not user_cache_is_writable:
        (tmp_path / "home").touch()
    home = dict.fromkeys(["HOME", "XDG_CACHE_HOME"], str(tmp_path / "home"))
    outputs = [run(script, NUMBA_CACHE_DIR="", **home).stdout.split() for _ in range(2)]
    assert outputs == [["42", "0"], ["42", str(int(user_cache_is_writable))]]


def test_warm_up_leaves_out_only_kernels_that_are_part_of_others():
    inner = {"hash_pair", "find_or_add", "_enter", "_rank", "_swap_blocks", "_gather", "_log_size"}
    inner |= {"_land", "_landing_below", "_subtract", "_difference", "_bound_gate"}
    assert set(run("-c", EVERY_KERNEL).stdout.split()) <= inner

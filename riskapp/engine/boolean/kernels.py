"""Compilation of the solver's inner loops, and the array types that they work on.

Numba notices a change only in the file that defines a cached function. So a kernel may use the kernels, constants
and named tuples of its own file and of `_SHARED_FILES`, whose checksum is part of every cached name, and no others.
No kernel is recursive. Adding 0 to an array's element widens it to 64 bits, so that the kernel which receives it is
compiled for one signature only.
"""

import zlib
from collections.abc import Callable
from contextlib import suppress
from importlib.resources import files
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core.caching import FunctionCache
from numba.core.runtime.nrt import rtsys
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int32]
Longs = NDArray[np.int64]
Flags = NDArray[np.bool_]

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
_SHARED_FILES = ("kernels.py", "node_table.py", "diagram.py")
_CHECKSUM = zlib.crc32(b"".join(files(__package__).joinpath(name).read_bytes() for name in _SHARED_FILES))


class _Cache(FunctionCache):
    """Numba's own imports the whole compiler and SciPy's linear algebra before it loads. No kernel needs them."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        rtsys.initialize(target_context)
        with self._guard_against_spurious_io_errors():
            return self._load_overload(sig, target_context)  # type: ignore[no-untyped-call]


def kernel(function: Function) -> Function:
    """Compile on first use, and keep the machine code on disk if any cache folder is writable.

    Numba tries NUMBA_CACHE_DIR, the package's own `__pycache__` and the user's cache folder, in that order.
    """
    function.__qualname__ += f"_{_CHECKSUM:08x}"
    compiled = numba.njit(function, **_OPTIONS)
    with suppress(RuntimeError):
        compiled._cache = _Cache(function)  # type: ignore[no-untyped-call]
    return cast(Function, compiled)

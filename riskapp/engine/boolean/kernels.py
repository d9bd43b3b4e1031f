"""Compilation of the solver's inner loops, and the array types that they work on.

Numba notices a change only in the file that defines a cached function. So a kernel calls only kernels of its own
module and reads only that module's constants. No kernel is recursive.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int32]
Longs = NDArray[np.int64]
Flags = NDArray[np.bool_]

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile on first use, and keep the machine code on disk if any cache folder is writable.

    Numba tries NUMBA_CACHE_DIR, the package's own `__pycache__` and the user's cache folder, in that order.
    """
    try:
        return cast(Function, numba.njit(cache=True, nogil=True)(function))
    except RuntimeError:
        return cast(Function, numba.njit(nogil=True)(function))

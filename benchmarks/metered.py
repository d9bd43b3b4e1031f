"""``riskapp analyze``, and then a line with the processor time that it took from reading the files to its end."""

import sys
import time
from collections.abc import Sequence
from unittest.mock import patch

from riskapp import cli
from riskapp.formats.files import File
from riskapp.formats.reading import Reading, read_files


def main() -> int:
    started = 0.0

    def start_clock_and_read(files: Sequence[File]) -> Reading:
        nonlocal started
        started = time.process_time()
        return read_files(files)

    with patch("riskapp.cli.analyze.read_files", start_clock_and_read):
        status = cli.main(["analyze", *sys.argv[1:]])
    print(time.process_time() - started)
    return status


if __name__ == "__main__":
    sys.exit(main())

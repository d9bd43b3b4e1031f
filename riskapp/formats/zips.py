"""The parts of a zip archive that a user brought."""

import io
import zipfile
import zlib

from riskapp.engine import StudyError

MAX_UNPACKED_BYTES = 200_000_000
MAX_PARTS = 5_000


def unpacks_too_far() -> StudyError:
    return StudyError.because(f"It unpacks to more than the limit of {MAX_UNPACKED_BYTES // 1_000_000} MB.")


def parts_of(content: bytes, *, if_damaged: str) -> list[tuple[str, bytes]]:
    """Each name with its content. Raises StudyError, and past a limit before anything is unpacked."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            entries = archive.infolist()
            if len(entries) > MAX_PARTS:
                raise StudyError.because(f"The archive has more than the limit of {MAX_PARTS:,} parts.")
            if sum(entry.file_size for entry in entries) > MAX_UNPACKED_BYTES:
                raise unpacks_too_far()
            return [(entry.filename.replace("\\", "/"), _unpacked(archive, entry)) for entry in entries]
    except StudyError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, OverflowError, RuntimeError, ValueError):
        raise StudyError.because(if_damaged) from None


def _unpacked(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    if entry.compress_type not in {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
        raise zipfile.BadZipFile
    # A part that is longer than it claims is cut off there, and fails its checksum.
    with archive.open(entry) as stream:
        return stream.read(entry.file_size + 1)

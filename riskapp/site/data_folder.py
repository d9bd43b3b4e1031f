"""The folder that holds an installation's SQLite database and its secret key."""

import os
import secrets
import sys
import tempfile
from pathlib import Path


def data_folder() -> Path:
    """``RISKAPP_DATA_DIR``, or else ``data`` in a checkout, or else ``.riskapp`` in the home folder."""
    checkout = Path(__file__).resolve().parents[2]
    default = checkout / "data" if (checkout / "manage.py").is_file() else Path.home() / ".riskapp"
    folder = Path(os.environ.get("RISKAPP_DATA_DIR") or default).expanduser().resolve()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        print(f"riskapp: {folder} cannot be the data folder: {error.strerror}.", file=sys.stderr)
        sys.exit(2)
    return folder


def secret_key(folder: Path) -> str:
    """The installation's key, which is made the first time that it is asked for."""
    path = folder / "secret-key"
    if not path.exists():
        descriptor, draft = tempfile.mkstemp(dir=folder)  # Readable by its owner only.
        with os.fdopen(descriptor, "w") as stream:
            stream.write(secrets.token_urlsafe(64))
        try:
            # A server and a worker may start together. A link appears whole, and only the first one is made.
            os.link(draft, path)
        except FileExistsError:
            pass
        except OSError:  # The file system has no links.
            Path(draft).replace(path)
        Path(draft).unlink(missing_ok=True)
    return path.read_text().strip()

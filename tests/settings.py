"""The product's settings, kept away from any real data. Servers that tests start use the product's own."""

import atexit
import os
import shutil
import tempfile

_folder = tempfile.mkdtemp(prefix="riskapp-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
os.environ["RISKAPP_DATA_DIR"] = _folder
os.environ.pop("DATABASE_URL", None)
os.environ.pop("REDIS_URL", None)
os.environ.pop("RISKAPP_MAIL_URL", None)

from riskapp.site.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]

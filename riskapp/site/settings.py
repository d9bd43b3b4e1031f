"""Django's settings. The public settings are the environment variables read here, listed in docs/deployment.md."""

import os
from pathlib import Path
from typing import Any

import dj_database_url

from riskapp import __version__
from riskapp.site.data_folder import data_folder, secret_key

DATA_DIR = data_folder()
SECRET_KEY = secret_key(DATA_DIR)
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *os.environ.get("RISKAPP_HOSTS", "").replace(",", " ").split()]

DATABASES: dict[str, Any] = {
    "default": dj_database_url.parse(os.environ["DATABASE_URL"], conn_max_age=60, conn_health_checks=True)
    if os.environ.get("DATABASE_URL")
    else {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "riskapp.sqlite3"}
}
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # IMMEDIATE makes a writer wait for the lock instead of failing halfway. The journal stays in rollback mode,
    # because the SQLite of most systems still has the WAL-reset bug, which can corrupt a database.
    DATABASES["default"]["OPTIONS"] = {"transaction_mode": "IMMEDIATE", "timeout": 30}

# With a broker, Celery workers compute the runs. Without one, the server's own runner does.
REDIS_URL = os.environ.get("REDIS_URL", "")
RUN_TIME_LIMIT = float(os.environ.get("RISKAPP_RUN_SECONDS", "1800"))
RUN_MEMORY_LIMIT = float(os.environ.get("RISKAPP_RUN_MEGABYTES", "6000"))

# Mail is off without the first. notifications/mail_server.py reads them.
MAIL_URL = os.environ.get("RISKAPP_MAIL_URL", "")
MAIL_FROM = os.environ.get("RISKAPP_MAIL_FROM", "")
SITE_URL = os.environ.get("RISKAPP_SITE_URL", "")

# Lost messages and lost workers are the sweeper's business, so Celery's own redelivery (acks_late) stays off,
# and sending fails fast instead of holding up a request.
CELERY_BROKER_URL = REDIS_URL
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_TRANSPORT_OPTIONS = {"socket_connect_timeout": 2, "max_retries": 0}
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_PUBLISH_RETRY = False
CELERY_WORKER_PREFETCH_MULTIPLIER = 1

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django_filters",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "knox",
    "rest_framework",
    "riskapp.accounts",
    "riskapp.alignment",
    "riskapp.attachments",
    "riskapp.comments",
    "riskapp.cycle",
    "riskapp.estimates",
    "riskapp.experience",
    "riskapp.fmeca",
    "riskapp.ground",
    "riskapp.library",
    "riskapp.matrices",
    "riskapp.measures",
    "riskapp.face",
    "riskapp.review",
    "riskapp.notifications",
    "riskapp.presence",
    "riskapp.projects",
    "riskapp.register",
    "riskapp.runs",
    "riskapp.site",
    "riskapp.studies",
    "riskapp.trees",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "riskapp.site.compression.compressing",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "riskapp.site.urls"
TEMPLATES = [{"BACKEND": "django.template.backends.django.DjangoTemplates", "APP_DIRS": True}]
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
TIME_ZONE = "UTC"
USE_I18N = False
# A redirect would turn a POST into a GET and lose it.
APPEND_SLASH = False

AUTH_USER_MODEL = "accounts.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
# Browsers share cookies between the ports of one host, so Django's default names would clash with other local apps.
SESSION_COOKIE_NAME = "riskapp_session"
CSRF_COOKIE_NAME = "riskapp_csrf"

FRONTEND_DIR = Path(__file__).parent / "frontend"
STATIC_URL = "/static/"
WHITENOISE_ROOT = FRONTEND_DIR if FRONTEND_DIR.is_dir() else None
WHITENOISE_USE_FINDERS = True
WHITENOISE_IMMUTABLE_FILE_TEST = r"^/assets/"  # Their names carry a hash of their content.

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "riskapp.accounts.authentication.BearerAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["riskapp.api.permissions.Nobody"],
    "DEFAULT_PARSER_CLASSES": ["riskapp.api.parsers.JsonParser"],
    "DEFAULT_RENDERER_CLASSES": ["riskapp.api.renderers.JsonRenderer"],
    "DEFAULT_PAGINATION_CLASS": "riskapp.api.paging.Paging",
    "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend"],
    "DEFAULT_SCHEMA_CLASS": "riskapp.api.schema.Schema",
    "EXCEPTION_HANDLER": "riskapp.api.errors.respond_to",
    "URL_FORMAT_OVERRIDE": None,
}
REST_KNOX = {"AUTH_HEADER_PREFIX": "Bearer"}
KNOX_TOKEN_MODEL = "knox.AuthToken"
SPECTACULAR_SETTINGS = {
    "TITLE": "Tunnel Risk",
    "DESCRIPTION": "Everything that the browser can do. Send a token as `Authorization: Bearer TOKEN`.",
    "VERSION": __version__,
    "OAS_VERSION": "3.1.0",
    "COMPONENT_SPLIT_REQUEST": True,
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SERVE_INCLUDE_SCHEMA": False,
    "POSTPROCESSING_HOOKS": [],
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "/icon.svg",
    "SWAGGER_UI_SETTINGS": {"deepLinking": True, "docExpansion": "none", "validatorUrl": None},
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "django.request": {"level": "ERROR"},
        "django.security.DisallowedHost": {"level": "CRITICAL"},  # The response says what to do.
        "riskapp.runs.sharing": {"level": "INFO"},
        "waitress.queue": {"level": "ERROR"},
    },
}

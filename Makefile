# Needs Python 3.11 or later and nothing else: Node arrives in .venv with the other packages.

PYTHON ?= python3
PORT = 8000

BIN := .venv/bin
NPM := $(BIN)/npm --prefix frontend
MANAGE := $(BIN)/python manage.py
export PATH := $(CURDIR)/$(BIN):$(PATH)
MAKEFLAGS += --no-print-directory

# Each step of the set-up leaves a stamp beside what it made, so deleting that makes it again.
ENVIRONMENT := .venv/.made
PYTHON_PACKAGES := .venv/.installed
NODE_PACKAGES := frontend/node_modules/.installed
KERNELS := .venv/.compiled
PAGES := riskapp/site/frontend/index.html

.PHONY: help setup built run test lint format client lock
.DELETE_ON_ERROR:

help:
	@sed -n 's/^\([a-z]*\):.*## /make \1|/p' Makefile | awk -F '|' '{ printf "%-13s%s\n", $$1, $$2 }'

setup: ## Install the packages, build the pages and compile the engine
	@$(MAKE) --jobs 2 built

built: $(KERNELS) $(PAGES)
	@:

run: setup ## Serve the application on this machine; PORT=8080 picks another port
	@$(MANAGE) serve --port $(PORT)

test: setup ## Run every test that this machine can, and name those left out
	$(NPM) run --silent test
	$(BIN)/python -m pytest --numprocesses 2 --dist loadfile

# Django wants a data folder even to check code, and these targets have no business in the real one.
lint client: export RISKAPP_DATA_DIR := .venv/data
lint client: export DATABASE_URL :=
SCHEMA := $(MANAGE) spectacular --format openapi-json --validate --fail-on-warn --file .venv/schema.json

lint: $(NODE_PACKAGES) ## Check style, types and imports, and that the migrations and the client are current
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(MANAGE) makemigrations --check --dry-run
	$(SCHEMA)
	$(NPM) run --silent client -- --check < .venv/schema.json || { echo 'Run `make client`.'; exit 1; }
	$(NPM) run --silent types
	$(NPM) run --silent lint

format: $(NODE_PACKAGES) ## Format the code, and mend what the linters can
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .
	$(NPM) run --silent format

client: $(NODE_PACKAGES) ## Regenerate the front end's types from the API's schema
	$(SCHEMA)
	$(NPM) run --silent client < .venv/schema.json

lock: $(PYTHON_PACKAGES) ## Bring both lock files in line with pyproject.toml and package.json, keeping the other pins
	$(BIN)/python -m pip install --quiet --disable-pip-version-check uv
	cp requirements.txt .venv/pins.txt
	$(BIN)/uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 \
		--no-header --no-annotate --quiet --output-file .venv/pins.txt
	{ head -n 1 requirements.txt; cat .venv/pins.txt; } > .venv/requirements.txt
	mv .venv/requirements.txt requirements.txt
	$(NPM) install --package-lock-only

$(ENVIRONMENT):
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo 'Tunnel Risk needs Python 3.11 or later. Name one, as in `make run PYTHON=python3.12`.'; exit 1; }
	$(PYTHON) -m venv .venv
	@touch $@

$(PYTHON_PACKAGES): requirements.txt $(ENVIRONMENT)
	@echo 'Installing the Python packages'
	@$(BIN)/python -m pip install --quiet --disable-pip-version-check --requirement requirements.txt
	@touch $@

$(NODE_PACKAGES): frontend/package-lock.json | $(PYTHON_PACKAGES)
	@echo 'Installing the front end’s packages'
	@rm -rf frontend/node_modules
	@$(NPM) ci --loglevel error
	@touch $@

# The folders are listed too, since only a folder's time shows that a file in it was deleted.
$(PAGES): $(NODE_PACKAGES) $(wildcard frontend/*.*) $(shell find frontend/src frontend/public)
	@echo 'Building the pages'
	@$(NPM) run --silent build -- --logLevel warn

$(KERNELS): $(PYTHON_PACKAGES) $(wildcard riskapp/engine/boolean/*.py)
	@echo 'Compiling the engine, which takes about a minute the first time'
	@$(BIN)/python -c 'from riskapp.engine.boolean import warm_up; warm_up()'
	@touch $@

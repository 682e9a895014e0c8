PYTHON ?= $(shell command -v python3.11 || command -v python3)
VENV ?= .venv
BIN := $(VENV)/bin
CORES ?=
PYTEST := $(BIN)/pytest -n auto --dist loadfile --no-loadscope-reorder

.PHONY: run test test-all lint docs format install schemas lock clean

run: install
	$(BIN)/seasam run $(if $(CORES),--cores $(CORES))

test: install
	$(PYTEST) -m "not slow"

test-all: install
	$(PYTEST)

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/snakefmt --check Snakefile rules
	$(BIN)/snakemake --lint

docs: install
	$(BIN)/mkdocs build

format: install
	$(BIN)/ruff check --fix-only --no-unsafe-fixes .
	$(BIN)/ruff format .
	$(BIN)/snakefmt Snakefile rules

schemas: install
	$(BIN)/python scripts/write_schemas.py

install: $(VENV)/installed

$(VENV)/installed: requirements.lock pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --no-deps -r requirements.lock
	$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation -e .
	touch $@

# Pins what pyproject.toml asks for, keeping the pins that still fit. Needs uv.
lock:
	uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 \
		--no-header --no-annotate --quiet -o requirements.lock

clean:
	rm -rf interim outputs logs earlier_run site .snakemake

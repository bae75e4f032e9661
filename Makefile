PYTHON ?= python3
BIN := .venv/bin
# Once, so that the tests' processes need not each do it.
COMPILE := $(BIN)/python -c 'from leasepm_core.plant.engine import loading; loading.prepare()'
# Tests run side by side, so idle threads of the linear algebra would only take their cores.
PYTEST := OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --dist worksteal

.PHONY: run test quick benchmarks docs system

# Streamlit's flags go in FLAGS, such as FLAGS="--server.port 8600".
run: .venv/runtime
	$(BIN)/python -m leasepm_core $(FLAGS)

test: .venv/dev system
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy & types=$$!; $(COMPILE) && wait $$types
	$(PYTEST) -n 3

# The library's tests, without the slowest.
quick: .venv/dev
	$(COMPILE)
	$(PYTEST) -n 2 -m "not slow" tests/core tests/test_release.py leasepm_core

# ONLY names some of them, such as ONLY="solver plant".
benchmarks: .venv/dev system
	$(BIN)/python -m benchmarks $(ONLY)

docs: .venv/dev system
	$(BIN)/python -m scripts.reference
	$(BIN)/python -m scripts.screenshots

system: .venv/dev
	sh scripts/install-system.sh

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "LeasePM needs Python 3.11 or newer. Name one: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/runtime: requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet -r requirements.txt
	touch $@

.venv/dev: requirements.txt requirements-dev.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet -r requirements-dev.txt
	touch $@

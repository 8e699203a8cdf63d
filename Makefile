PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/pip install --quiet --constraint constraints.txt --editable
PYTEST := $(BIN)/pytest -q -n auto --dist worksteal

.PHONY: demo test test-all lint generated

demo: .venv/has-product
	$(BIN)/tccs-rdf lift data/demo -o build/demo.ttl
	$(BIN)/tccs-rdf slice tp -o build/tp-ontology.ttl
	$(BIN)/tccs-rdf validate data/demo
	$(BIN)/tccs-rdf validate data/faulty; test $$? -eq 1

# Many tests start the command, which would compile the package each time where PYTHONDONTWRITEBYTECODE is set.
test: .venv/has-test
	$(BIN)/python -m compileall -q tccs_rdf
	$(PYTEST) -m 'not long'

test-all: test .venv/has-dev
	$(PYTEST) -m long

lint: .venv/has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

generated: .venv/has-product
	$(BIN)/tccs-rdf model ontology -o ontology/tccs.ttl
	$(BIN)/tccs-rdf model shapes -o shapes/structure.ttl
	$(BIN)/tccs-rdf rules --format markdown -o docs/rules.md

.venv/has-product: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(INSTALL) .
	touch $@

.venv/has-test .venv/has-dev: .venv/has-%: .venv/has-product
	$(INSTALL) '.[$*]'
	touch $@

PYTHON ?= python3
BIN := .venv/bin
LOWEST := build/lowest/bin
INSTALL := $(BIN)/pip install --quiet --constraint constraints.txt --editable
PYTEST := $(BIN)/pytest -q -n auto --dist worksteal

.PHONY: demo test test-all lint lowest image generated

demo: .venv/has-product
	$(BIN)/tccs-rdf validate data/demo
	$(BIN)/tccs-rdf validate data/faulty; test $$? -eq 1
	$(BIN)/tccs-rdf validate data/faulty -o build/report.html; test $$? -eq 1
	$(BIN)/tccs-rdf slice tp --data data/demo -o build/tp-data.ttl
	$(BIN)/tccs-rdf lift data/demo -o build/demo.ttl
	$(BIN)/tccs-rdf publish build/demo.ttl --store http://127.0.0.1:7878/store --graph urn:station:erlenau --dry-run
	@printf '%s\n' '' \
	  'The demo has worked. It did four things:' \
	  '  1. It checked data/demo, a correct station, and found nothing.' \
	  '  2. It checked data/faulty, and found the nine mistakes that are in it on purpose.' \
	  '  3. It wrote what Train Protection needs to build/tp-data.ttl.' \
	  '  4. It wrote the whole station to build/demo.ttl, and tried publishing it without sending anything.' \
	  '' \
	  'What to try next:' \
	  '  Open build/report.html in a browser, to see the nine mistakes on the track.' \
	  '  Have a rule explained:     $(BIN)/tccs-rdf rules dps-dependency-type' \
	  '  Check your own station:    $(BIN)/tccs-rdf validate FOLDER' \
	  '  Follow the walk-through:   docs/walkthrough.md'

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
	$(BIN)/mypy --platform win32 --cache-dir build/mypy-win32
	$(BIN)/lint-imports

# The lowest versions that pyproject.toml allows must install together, and run each kind of job.
lowest:
	$(PYTHON) -m venv --clear build/lowest
	$(LOWEST)/pip install --quiet '.[dask,geometry]' $$(sed -nE 's/.*"([a-z-]+)>=([0-9][0-9.]*).*/\1==\2/p' pyproject.toml | grep -v hatchling)
	$(LOWEST)/tccs-rdf slice --help > build/lowest/help.txt
	$(LOWEST)/tccs-rdf lift data/demo -o build/lowest/demo.jsonld
	$(LOWEST)/tccs-rdf validate build/lowest/demo.jsonld
	$(LOWEST)/tccs-rdf lift data/demo -o build/lowest/demo.geojson
	$(LOWEST)/tccs-rdf validate data/demo --by-area --jobs 2 --cache build/lowest/cache
	$(LOWEST)/tccs-rdf validate data/demo --engine pyshacl --shapes shapes/rules/dps.ttl
	$(LOWEST)/tccs-rdf accept data/faulty --reason 'Seeded on purpose' --accepted build/lowest/accepted.toml
	$(LOWEST)/tccs-rdf validate data/faulty --accepted build/lowest/accepted.toml -o build/lowest/report.xlsx
	$(LOWEST)/tccs-rdf fix data/faulty --repair units -o build/lowest/repaired
	$(LOWEST)/tccs-rdf derive data/demo --beyond-blade 1 -o build/lowest/tp.xml
	$(LOWEST)/tccs-rdf convert data/demo --to json -o build/lowest/json
	$(LOWEST)/tccs-rdf diff build/lowest/demo.jsonld build/lowest/json
	$(LOWEST)/tccs-rdf validate data/demo --target 1.4.0 --fill data/demo-1.4.0.csv
	$(LOWEST)/tccs-rdf slice tp -o build/lowest/tp.ttl
	$(LOWEST)/tccs-rdf query dps-states data/demo -o build/lowest/states.csv
	$(LOWEST)/tccs-rdf reason data/demo -o build/lowest/inferred.ttl
	$(LOWEST)/tccs-rdf publish data/demo --store http://127.0.0.1:7878/store --graph urn:demo --dry-run

image:
	.ci/image

generated: .venv/has-test
	$(BIN)/tccs-rdf model ontology -o ontology/tccs.ttl
	$(BIN)/tccs-rdf model shapes -o shapes/structure.ttl
	$(BIN)/tccs-rdf model ontology --target 1.4.0 -o releases/1.4.0/ontology/tccs.ttl
	$(BIN)/tccs-rdf model shapes --target 1.4.0 -o releases/1.4.0/shapes/structure.ttl
	$(BIN)/python -m tests.support.regions
	$(BIN)/python -m tests.support.rule_examples
	$(BIN)/python -m tests.support.generated_pages

.venv/has-product: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(INSTALL) .
	touch $@

.venv/has-test .venv/has-dev: .venv/has-%: .venv/has-product
	$(INSTALL) '.[$*]'
	touch $@

# Each target sets up what it needs; only Python 3.11 or later and make must be there.
# ARGS goes to the program that a target runs: make test ARGS="-k gates"

PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
LOWEST := .venv-lowest
INSTALL := -m pip install --quiet --disable-pip-version-check

.PHONY: run test lint bench fuzz test-lowest constraints clean

run: $(VENV)/has-plot
	@$(BIN)/python -m compileall -q fmolp_cli
	$(BIN)/fmolp solve problems/product-mix.yaml $(ARGS)

test: development
	$(BIN)/python -m pytest --numprocesses auto $(ARGS)

lint: development
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: development
	$(BIN)/python -m benchmarks $(ARGS)

fuzz: development $(VENV)/has-atheris
	$(BIN)/python -m fuzz $(ARGS)

test-lowest: $(LOWEST)/has-test
	@$(LOWEST)/bin/python -m compileall -q fmolp_cli
	$(LOWEST)/bin/python -m pytest --numprocesses auto $(ARGS)

# Pins today's newest versions. Run it with the oldest Python that is supported.
constraints:
	$(PYTHON) -m venv --clear .venv-newest
	.venv-newest/bin/python $(INSTALL) --editable ".[dev]" atheris
	{ echo "# The versions that the Makefile installs. Renew them with: make constraints"; \
	  .venv-newest/bin/python -m pip freeze --exclude-editable; } > .venv-newest/constraints.txt
	mv .venv-newest/constraints.txt constraints.txt
	rm -rf .venv-newest

clean:
	rm -rf $(VENV) $(LOWEST) build dist .*_cache .hypothesis

# pip compiles no editable install, and where Python may not write bytecode each start would do it again.
.PHONY: development
development: $(VENV)/has-dev
	@$(BIN)/python -m compileall -q fmolp_cli

$(VENV)/bin/pip $(LOWEST)/bin/pip: %/bin/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("fmolp needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv $*

$(VENV)/has-plot $(VENV)/has-dev: $(VENV)/has-%: pyproject.toml constraints.txt | $(VENV)/bin/pip
	$(BIN)/python $(INSTALL) --constraint constraints.txt --editable ".[$*]"
	@touch $@

$(VENV)/has-atheris: constraints.txt | $(VENV)/bin/pip
	$(BIN)/python $(INSTALL) --constraint constraints.txt atheris
	@touch $@

# Each "name>=1.2" of pyproject.toml becomes the pin name==1.2.
$(LOWEST)/has-test: pyproject.toml | $(LOWEST)/bin/pip
	grep -oE '"[A-Za-z0-9_.-]+>=[0-9.]+' pyproject.toml | sed 's/"//; s/>=/==/' > $(LOWEST)/constraints.txt
	$(LOWEST)/bin/python $(INSTALL) --constraint $(LOWEST)/constraints.txt --editable ".[test]"
	@touch $@

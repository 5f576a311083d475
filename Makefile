# Every target first installs what it needs: Pango from the system, and the rest into $(VENV).

PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo test lint installs manual pango

demo: $(VENV)/.user pango ## Write the groove report, rainure.pdf
	$(BIN)/budget report exemples/rainure.yaml

test: $(VENV)/.developer pango ## Run the tests
	$(BIN)/pytest -q -n auto -rs

lint: $(VENV)/.developer ## Check style, types and the direction of imports
	$(BIN)/ruff format --check .
	$(BIN)/ruff check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

installs: $(VENV)/.developer pango ## Try the built wheel and the git URL in an empty folder
	bash .ci/try-installs $(BIN)/python

manual: demo ## Rewrite the list of keys and redraw the README's picture (needs pdftoppm)
	$(BIN)/python docs/keys.py > docs/keys.md
	pdftoppm -png -r 80 -singlefile rainure.pdf docs/rainure

pango:
	@bash .ci/system-packages pango

$(BIN)/pip:
	@PYTHON=$(PYTHON) bash .ci/system-packages venv
	$(PYTHON) -m venv $(VENV)

$(VENV)/.user: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

$(VENV)/.developer: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable ".[dev]"
	@touch $@ $(VENV)/.user

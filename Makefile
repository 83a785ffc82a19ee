PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
VERAPDF := $(abspath .tools/verapdf)

.PHONY: setup pango demo demo-signoff serve quick test test-long test-scale test-verapdf test-libreoffice test-solvers lint bench messages constraints clean

setup: $(VENV)/.installed pango

$(VENV)/.installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("fatiguebook needs Python 3.11 or later: run make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt -e '.[dev]'
	touch $@

pango: $(VENV)/.installed
	@$(BIN)/python scripts/install_system_packages.py pango

demo: setup
	$(BIN)/fatiguebook build samples/crane-runway.yaml -o build/demo

demo-signoff: setup
	PATH="$(abspath $(BIN)):$$PATH" sh scripts/demo_signoff.sh

serve: setup
	$(BIN)/fatiguebook serve

lint: $(VENV)/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

# For the inner loop. tests/conftest.py says what is left out.
quick: $(VENV)/.installed
	$(BIN)/ruff check .
	$(BIN)/pytest -q -n auto --quick

test: setup lint
	@$(BIN)/python scripts/install_system_packages.py pdfsig chromium
	@# Some tests start processes, and a machine that writes no bytecode would compile the source for each.
	$(BIN)/python -m compileall -q src
	$(BIN)/pytest -q -n auto

test-long: setup
	@$(BIN)/python scripts/install_system_packages.py chromium
	$(BIN)/pytest -q -n auto -m long

test-scale: setup
	@$(BIN)/python scripts/install_system_packages.py postgresql redis
	$(BIN)/pytest -q -m scale tests/service/test_scale.py

test-verapdf: setup
	sh scripts/install_verapdf.sh "$(VERAPDF)"
	JAVA_HOME="$(VERAPDF)/lib/jvm" PATH="$$PATH:$(VERAPDF)/bin" $(BIN)/pytest -q -m verapdf tests/render/pdf/test_verapdf.py

test-libreoffice: setup
	@$(BIN)/python scripts/install_system_packages.py libreoffice pdfsig
	$(BIN)/pytest -q -m libreoffice tests/render/xlsx tests/render/docx

test-solvers: setup
	@$(BIN)/python scripts/install_system_packages.py calculix
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt PyNiteFEA==3.2.0
	$(BIN)/pytest -q -m solvers tests/readers/analysis

bench: setup
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt -e '.[bench]'
	$(BIN)/python -m benchmarks

# Adds new messages to the French catalogue, drops old ones, and lists those left to translate.
messages: $(VENV)/.installed
	$(BIN)/python -m scripts.messages
	$(BIN)/python -m scripts.messages.service

# Pins what is installed now. A plain list, so that no index address is recorded.
constraints:
	$(BIN)/python -m pip freeze --exclude-editable > constraints.txt

clean:
	rm -rf build dist .tools $(VENV)

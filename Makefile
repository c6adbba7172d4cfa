PYTHON ?= python3
BIN := .venv/bin

# gmsh needs these even without a display. pyvista needs the last three to draw without one.
LIBRARIES := libglu1-mesa libgl1 libxrender1 libxcursor1 libxfixes3 libxext6 libxft2 \
	libfontconfig1 libxinerama1 libx11-6 libgomp1 libegl1 libegl-mesa0 libgl1-mesa-dri

.PHONY: serve example test generated lint docs picture bench paraview setup

example: setup
	$(BIN)/trunnion run kiln-tyre

serve: setup
	$(BIN)/trunnion serve

test: .venv/dev
	@sh .ci/system-packages $(LIBRARIES) calculix-ccx chromium
	$(BIN)/pytest -n auto --dist worksteal

# The first seed, and the number of random cases of each kind.
SEEDS ?= $(shell date +%s):60

generated: .venv/dev
	@sh .ci/system-packages $(LIBRARIES)
	TRUNNION_SEEDS=$(SEEDS) $(BIN)/pytest -n auto --dist loadgroup tests/generated/test_rules.py

lint: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/pyright

docs: .venv/installed
	$(BIN)/python -m trunnion.studies.reference.pages docs

picture: .venv/dev
	@sh .ci/system-packages $(LIBRARIES) chromium
	$(BIN)/python tests/page_picture.py

bench: .venv/dev
	@sh .ci/system-packages $(LIBRARIES) calculix-ccx
	$(BIN)/pip install --quiet --editable ".[bench]"
	$(BIN)/python tests/benchmark.py

paraview: .venv/dev
	@sh .ci/system-packages $(LIBRARIES) python3-paraview
	$(BIN)/pytest -m paraview

setup: .venv/installed
	@sh .ci/system-packages $(LIBRARIES)

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	$(BIN)/python -m compileall -q geometry fem postprocess studies
	@touch $@

.venv/dev: .venv/installed
	$(BIN)/pip install --quiet --editable ".[dev,cluster,tdms]"
	@touch $@

# Everything runs in a virtual environment that this file makes.
# With a full Sage:  make test SAGE=sage
SAGE ?=
PYTHON ?= python3
VENV ?= .venv$(if $(SAGE),-sage)
RUN := $(VENV)/bin/python
LONG ?= long or slow
BENCHMARKS ?= designs scaling planning best_codes equivalence searches hunting balancing decoding reading schedules everyday
KERNELS := $(shell find sage_gbtp -name '*.pxd')
EXAMPLES = $$(grep -rl --include='*.py' --include='*.rst' '^ *sage: ' sage_gbtp doc)
DOCTEST_FLAGS := -p 2 --optional=sage,optional --environment=doctest_environment

ifeq ($(SAGE),)
NEW_VENV := $(PYTHON) -m venv
DOCTEST := PYTHONPATH=$(CURDIR)/tests $(VENV)/bin/sage -t
else
NEW_VENV := $(SAGE) -python -m venv --system-site-packages --without-pip
DOCTEST := PYTHONPATH=$(CURDIR):$(CURDIR)/tests:$$($(RUN) -c "import site; print(site.getsitepackages()[0])") $(SAGE) -t
endif

.PHONY: demo test test-long lint doc sage-patch record-release worksheets bench sweep figures clean

demo: $(VENV)/.has-base
	$(VENV)/bin/sage-gbtp code 10 9 7
	$(VENV)/bin/sage-gbtp code 10 9 7 --view grid
	$(VENV)/bin/sage-gbtp code 10 9 7 --explain

test: $(VENV)/.has-test
	$(DOCTEST) $(DOCTEST_FLAGS) $(EXAMPLES)
	$(RUN) -m pytest -q -n auto --dist worksteal

test-long: $(VENV)/.has-test
	$(DOCTEST) $(DOCTEST_FLAGS) --long $$(grep -l '# long time' $(EXAMPLES))
	$(RUN) -m pytest -q -n auto --dist worksteal -m '$(LONG)'

lint: $(VENV)/.has-lint
	$(RUN) -m ruff check .
	$(RUN) -m ruff format --check .
	$(RUN) -m mypy

doc: $(VENV)/.has-doc
	$(RUN) -m sphinx -W --keep-going -q -E -b html doc doc/_build/html

worksheets: $(VENV)/.has-worksheets
	PATH="$(abspath $(VENV))/bin:$$PATH" $(RUN) -m jupyter execute --timeout 600 worksheets/*.ipynb

sage-patch: $(VENV)/.has-base
	$(RUN) tools/sage_patch.py build/sage.patch

# What the release at COMMIT does and saves, for tests/test_releases.py.
record-release: RELEASE = build/releases/$(COMMIT)$(VENV)
record-release: $(VENV)/.has-test
	$(if $(COMMIT),,$(error name the release, as in: make record-release COMMIT=7cfbe74))
	rm -rf $(RELEASE) && mkdir -p $(RELEASE)/source
	git archive $(COMMIT) | tar -x -C $(RELEASE)/source
	$(RUN) -m pip install --quiet --no-deps --target $(RELEASE)/site $(RELEASE)/source
	PYTHONPATH=$(CURDIR)/$(RELEASE)/site:$(CURDIR)/tests $(RUN) -P -m releases.record $(RELEASE)/source

bench: $(VENV)/.has-base
	status=0; for name in $(BENCHMARKS); do $(RUN) benchmarks/$$name.py || status=1; done; exit $$status

sweep: $(VENV)/.has-base
	$(RUN) benchmarks/scaling.py --sweep

figures: $(VENV)/.has-base
	$(RUN) benchmarks/error_rates.py doc/figures
	$(RUN) -c "from sage_gbtp import *; paper_design('Figure 2').save('doc/figures/figure_2.png')"

clean:
	rm -rf .venv .venv-* build dist doc/_build *.egg-info $$(find sage_gbtp -name '*.so')

$(VENV)/pyvenv.cfg:
	$(NEW_VENV) $(VENV)

# The package, compiled in place.
$(VENV)/.has-base: setup.py pyproject.toml $(KERNELS) $(KERNELS:.pxd=.py) | $(VENV)/pyvenv.cfg
	$(RUN) -m pip install --quiet --editable .
	touch $@

# What an extra needs. Since pip finds the package installed, it compiles nothing again.
.PRECIOUS: $(VENV)/.has-%
$(VENV)/.has-%: $(VENV)/.has-base
	$(RUN) -m pip install --quiet "sage_gbtp[$*]"
	touch $@

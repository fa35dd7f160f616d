# `make run` starts the app and `make test` tests it. Each makes its own virtual environment.
PYTHON ?= $(shell command -v python3.11 || command -v python3.12 || command -v python3.13 || echo python3)
ARGS ?=
PYTEST = .venv-test/bin/python -m pytest -n 2 --dist worksteal
JS = .ci/node_modules/.bin

.PHONY: run test test-all lint

run: .venv/ready
	@.venv/bin/retroforest fetch --if-possible
	.venv/bin/retroforest serve $(ARGS)

test: .venv-test/ready
	-.venv-test/bin/python -m tests.browser.chromium
	$(PYTEST) -m "not slow" $(ARGS)

test-all: test
	$(PYTEST) -m slow $(ARGS)

lint: .venv-test/ready .ci/node_modules/ready
	mkdir -p .venv-test/linked && ln -sfn ../.. .venv-test/linked/retroforest
	.venv-test/bin/ruff check
	.venv-test/bin/ruff format --check
	.venv-test/bin/mypy --strict
	cd .venv-test/linked && ../bin/lint-imports --config ../../pyproject.toml
	$(JS)/biome ci --config-path=.biome.json --error-on-warnings assets tests
	$(JS)/tsc --project .ci

# Installs $(1) into the target's folder. A folder with no `ready` in it is what a failed run left.
define environment
@command -v $(firstword $(PYTHON)) >/dev/null || { echo "Retroforest needs Python 3.11 or newer, but there is no $(PYTHON). $(CHOOSE)" >&2; exit 1; }
@$(PYTHON) -c 'import platform, sys; sys.version_info >= (3, 11) or sys.exit("Retroforest needs Python 3.11 or newer, but $(PYTHON) is Python %s. $(CHOOSE)" % platform.python_version())'
test -f $@ || { rm -rf $(@D) && $(PYTHON) -m venv $(@D); } || { rm -rf $(@D); exit 1; }
$(@D)/bin/python -m pip install --quiet --editable $(1) || { test -f $@ || rm -rf $(@D); exit 1; }
touch $@
endef
CHOOSE = Install one, and name it: make $(MAKECMDGOALS) PYTHON=/path/to/python

.venv/ready: requirements.txt
	$(call environment,.)

.venv-test/ready: EXTRAS = test,lint
.venv-test/ready: requirements.txt pyproject.toml
	$(call environment,'.[$(EXTRAS)]')

.ci/node_modules/ready: .ci/package.json
	cd .ci && npm install --no-audit --no-fund
	touch $@

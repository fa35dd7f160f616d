# `make run` starts the app and `make test` tests it. Each makes its own virtual environment.
PYTHON ?= $(shell command -v python3.11 || command -v python3)
ARGS ?=
PYTEST = .venv-test/bin/python -m pytest -n 2 --dist worksteal
JS = .ci/node_modules/.bin

.PHONY: run test test-all lint

run: .venv/ready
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

.venv/ready: requirements.txt
	$(PYTHON) -m venv .venv
	.venv/bin/python -m pip install --quiet --editable .
	touch $@

.venv-test/ready: requirements.txt pyproject.toml
	$(PYTHON) -m venv .venv-test
	.venv-test/bin/python -m pip install --quiet --editable '.[test,lint]'
	touch $@

.ci/node_modules/ready: .ci/package.json
	cd .ci && npm install --no-audit --no-fund
	touch $@

# `make` builds rsc and bundles the example. `make test` runs every test.

# npm/prepare.cjs and tools/release compile in the same way. With -trimpath, a copy of the checkout shares Go's build cache.
export CGO_ENABLED := 0
export GOFLAGS := $(shell go env GOFLAGS) -trimpath
# rsc prefers the system's Z3. Without one it runs this, the WebAssembly build from npm.
export RSC_SOLVER_COMMAND ?= ["node", "$(CURDIR)/npm/solver.cjs"]

NODE_MODULES := node_modules/.package-lock.json
TEST_PACKAGES := testdata/packages/node_modules/.package-lock.json
EXTENSION := editors/vscode/node_modules/.package-lock.json
EDITOR_HOST := editors/vscode/host/node_modules/.package-lock.json
SOLVER := $(if $(shell command -v z3),,$(NODE_MODULES))
GOLANGCI_LINT_VERSION := v2.15.0
TOOLS := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/rsc-tools/$(GOLANGCI_LINT_VERSION)

.PHONY: example build test cross-check lint vsix test-vscode sizes release clean

example: build $(SOLVER)
	bin/rsc build examples/maze/src/main.ts --bundle --sourcemap --outfile=dist/maze.js
	node dist/maze.js

build:
	go build -o bin/ ./cmd/rsc ./cmd/esbuild

test: $(NODE_MODULES) $(TEST_PACKAGES) $(EXTENSION)
	go test -timeout 40m ./...
	cd editors/vscode && npm test

# Judges the cases again, with Z3 repeating each proof that the in-process solver makes.
cross-check: $(SOLVER)
	RSC_CROSS_CHECK=1 go test -timeout 20m -run '^TestCasesHold$$' ./internal/cases

lint: $(NODE_MODULES) $(TEST_PACKAGES)
	@unformatted=$$(gofmt -l $$(git ls-files '*.go')); test -z "$$unformatted" || { echo "Run gofmt on:" $$unformatted; exit 1; }
	go vet ./...
	cd tsgo && go vet ./...
	test -x "$(TOOLS)/golangci-lint" || GOBIN="$(TOOLS)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)
	"$(TOOLS)/golangci-lint" run ./...
	npx oxlint --deny-warnings
	npx tsc --noEmit -p npm

# Packs the VS Code extension as dist/rsc.vsix.
vsix: $(NODE_MODULES) $(EXTENSION)
	node editors/vscode/package.mjs

# Tries that file in a real VS Code. It needs Chromium.
test-vscode: build vsix $(TEST_PACKAGES) $(EDITOR_HOST)
	node --test editors/vscode/host/host.test.mjs

# Compares bundles of real packages with esbuild's own.
sizes: $(SOLVER)
	go run ./tools/sizes

# Cross-compiles the npm packages into dist/npm. PLATFORMS may name some, such as "linux-x64 win32-x64".
release:
	go run ./tools/release $(PLATFORMS)

clean:
	rm -rf bin dist npm/bin THIRD_PARTY_NOTICES.txt

$(NODE_MODULES): package.json package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund

$(TEST_PACKAGES): testdata/packages/package.json testdata/packages/package-lock.json
	cd testdata/packages && npm ci --ignore-scripts --no-audit --no-fund

$(EXTENSION): editors/vscode/package.json editors/vscode/package-lock.json
	cd editors/vscode && npm ci --ignore-scripts --no-audit --no-fund

# With scripts off, code-server does not install the packages of its VS Code.
$(EDITOR_HOST): editors/vscode/host/package.json editors/vscode/host/package-lock.json
	cd editors/vscode/host && npm ci --ignore-scripts --no-audit --no-fund
	cd editors/vscode/host/node_modules/code-server/lib/vscode && npm install --omit=dev --ignore-scripts --no-audit --no-fund

# `make` builds rsc and bundles the example. `make test` runs every test.

# npm/prepare.cjs and tools/release compile in the same way. With -trimpath, a copy of the checkout shares Go's build cache.
export CGO_ENABLED := 0
export GOFLAGS := $(shell go env GOFLAGS) -trimpath
# rsc prefers the system's Z3. Without one it runs this, the WebAssembly build from npm.
export RSC_SOLVER_COMMAND ?= ["node", "$(CURDIR)/npm/solver.cjs"]

NODE_MODULES := node_modules/.package-lock.json
TEST_PACKAGES := testdata/packages/node_modules/.package-lock.json
SOLVER := $(if $(shell command -v z3),,$(NODE_MODULES))
GOLANGCI_LINT_VERSION := v2.15.0
TOOLS := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/rsc-tools/$(GOLANGCI_LINT_VERSION)

.PHONY: example build test cross-check lint sizes release clean

example: build $(SOLVER)
	bin/rsc build examples/maze/src/main.ts --bundle --sourcemap --outfile=dist/maze.js
	node dist/maze.js

build:
	go build -o bin/ ./cmd/rsc ./cmd/esbuild

test: $(NODE_MODULES) $(TEST_PACKAGES)
	go test -timeout 40m ./...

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

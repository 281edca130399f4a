# Every target installs what it lacks. `make help` lists them.

VERSION   ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo dev)
FUZZTIME  ?= 10s
DEMO_IDLE ?= 20s
BENCH     ?= .
PREFIX    ?= /usr/local
# Empty is this machine's own.
RELEASE   :=

APIDIFF       := golang.org/x/exp/cmd/apidiff@v0.0.0-20261211212107-2c960c75c82f
GOLANGCI_LINT := github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
NFPM          := github.com/goreleaser/nfpm/v2/cmd/nfpm@v2.48.0
WAILS         := github.com/wailsapp/wails/v2/cmd/wails@v2.17.1

TAGS := desktop,production,webkit2_41
# Not ./..., which would take in the Go files of npm packages.
PACKAGES := . ./backend/... ./internal/... ./e2e/...
# The last release, and the packages whose tests keep the lists in build/promises.
RELEASED := a76f308f32a0
PROMISED := . ./backend/cli ./backend/internal/hub/cli ./backend/settings

# The .deb's is position-independent too, as Debian asks of a server. That compiles everything a second time.
BUILD_HUB = go build -ldflags '-X main.version=$(VERSION)' -o build/bin/carrel-hub

NPM     := npm --prefix frontend
MODULES := frontend/node_modules/.package-lock.json
PAGE    := frontend/dist/index.html
# Folders are listed too, so that deleting a file counts as a change.
PAGE_SOURCES := $(shell find frontend/src frontend/public) \
	$(wildcard frontend/*.html frontend/*.json frontend/*.js frontend/*.ts)

.DEFAULT_GOAL := help
.DELETE_ON_ERROR:
# apt takes one caller at a time, and the window tests need the processor.
.NOTPARALLEL:
.PHONY: run tour run-hub tour-hub build install uninstall package package-windows lint-package test-package test-hub-package test-boot test-fresh test lint lint-windows test-api record-promises test-install test-go test-frontend test-console test-windows e2e soak bench fuzz dev clean help

run: build ## Start the demo; with no display, play the tour instead
ifeq ($(DISPLAY)$(WAYLAND_DISPLAY),)
	@$(MAKE) --no-print-directory -o build tour
else
	build/bin/carrel demo --idle-timeout $(DEMO_IDLE)
endif

tour: build needs-headless ## Play a visit, a crash, the warning and the lock on a virtual screen
	@go run ./e2e/tour -idle-timeout $(DEMO_IDLE)

run-hub: build ## Start the hub's demo, with a real kiosk window; with no display, play its tour instead
ifeq ($(DISPLAY)$(WAYLAND_DISPLAY),)
	@$(MAKE) --no-print-directory -o build tour-hub
else
	@build/run-hub.sh
endif

tour-hub: build needs-headless needs-browser ## Join a terminal to the hub's demo on a virtual screen, and work it from the console
	@go run ./e2e/tour -hub

build: needs-build $(PAGE) ## Write build/bin/carrel and build/bin/carrel-hub
	go build -tags $(TAGS) -ldflags '-X main.version=$(VERSION)' -o build/bin/carrel .
	$(BUILD_HUB) ./backend/cmd/carrel-hub

# Not after `build`, as sudo seldom has Go on its path.
install: build/bin/carrel build/bin/carrel-hub ## Copy what `make build` wrote to PREFIX (/usr/local), under any DESTDIR
	build/linux/files.sh install "$(PREFIX)" "$(DESTDIR)"

uninstall: ## Remove that again, but keep the data
	build/linux/files.sh uninstall "$(PREFIX)" "$(DESTDIR)"

package: build needs-deb ## Write each program's .deb to build/out
	@build/install-tool.sh $(NFPM)
	build/linux/package.sh carrel build/linux/nfpm.yaml
	$(BUILD_HUB) -buildmode=pie ./backend/cmd/carrel-hub
	build/linux/package.sh carrel-hub build/linux/hub/nfpm.yaml

package-windows: needs-windows needs-installer $(PAGE) ## Write the Windows installer to build/out
	build/windows/package.sh $(VERSION)

test: lint lint-windows test-api test-go test-frontend test-console test-install e2e ## Run every linter, and all but the long tests

lint: needs-build $(PAGE) ## Run the linters and the type checker
	@build/install-tool.sh $(GOLANGCI_LINT)
	build/tools/golangci-lint run $(PACKAGES)
	$(NPM) run lint
	$(NPM) run check

lint-windows: needs-windows $(PAGE) ## Lint, and so compile, all the code for Windows
	@build/install-tool.sh $(GOLANGCI_LINT)
	. build/windows/env.sh && build/tools/golangci-lint run . ./backend/... ./internal/... ./build/windows/... ./e2e/windows

test-api: needs-build $(PAGE) ## Check that the Go API of the last release still holds
	@build/install-tool.sh $(APIDIFF)
	build/check-api.sh $(RELEASED) $(TAGS)

record-promises: needs-build $(PAGE) ## Add new commands, flags, keys, JSON fields and bound methods to build/promises
	go test -tags $(TAGS) -run '^TestPromised' $(PROMISED) -record

test-go: needs-build needs-headless needs-test $(PAGE) ## Run the Go tests with the race detector
	go test -race -tags $(TAGS) $(PACKAGES)

test-frontend: needs-test $(PAGE) ## Run the page's tests, and axe-core in Chromium
	$(NPM) test
	$(NPM) run test:browser

test-console: build needs-test ## Drive the console of a real hub in Chromium, with axe-core
	$(NPM) run test:console

test-windows: needs-windows needs-wine needs-installer needs-headless $(PAGE) ## Cross-build, and run what can be run under Wine
	build/test-windows.sh

test-install: build ## Try `make install` and `make uninstall` in a throwaway folder
	e2e/install/prefix.sh

e2e: build needs-headless needs-test ## Drive the real window; RUN=regexp picks tests
	go test -tags e2e -count=1 -parallel 3 -timeout 20m -run '$(RUN)' ./e2e

lint-package: package ## Check each .deb with lintian
	lintian --fail-on error build/out/carrel_*.deb build/out/carrel-hub_*.deb

test-package: lint-package needs-root ## Install the .deb in a clean root, and run the kiosk there; RELEASE=trixie picks a release; needs sudo
	CARREL_RELEASE=$(RELEASE) e2e/install/run.sh

test-hub-package: lint-package needs-root ## Likewise for the hub's .deb; needs sudo
	CARREL_RELEASE=$(RELEASE) build/clean-root.sh --show "$(CURDIR)"/build/out/carrel-hub_*.deb /given/carrel-hub.deb \
		--show "$(CURDIR)/e2e/install/hub.sh" /given/hub.sh /given/hub.sh

test-boot: package needs-root needs-boot ## Boot a kiosk machine in QEMU, and try its keys, sleep and a power cut; needs sudo
	e2e/boot/run.sh

test-fresh: needs-root ## Clone into a clean root, and make TARGETS (run test) there; needs sudo
	build/check-fresh.sh $(TARGETS)

soak: build needs-headless needs-test ## Run 200 sessions, 200 unattended visits, and 200 faults over unsaved text; then the hub's faults
	go test -tags e2e -count=1 -parallel 4 -timeout 90m -v -run '^TestSoak' ./e2e -together -cycles 200 -visits 200 -faults 200
	go test -count=1 -v -run '^TestFaults$$' ./backend/internal/hub/proof -rounds 3

bench: build needs-headless needs-test needs-bench ## Measure against the peers; BENCH=regexp picks benchmarks
	go test -tags e2e -p 1 -run '^$$' -bench '$(BENCH)' -timeout 60m ./backend/... ./e2e/bench

fuzz: needs-build ## Run each fuzz target for FUZZTIME
	@build/fuzz.sh $(FUZZTIME) ./backend/... ./internal/...

dev: needs-build $(PAGE) ## Start the demo with live reload
	@build/install-tool.sh $(WAILS)
	build/tools/wails dev

clean: ## Remove what was built, but keep installed tools and npm packages
	rm -rf build/bin build/out frontend/dist/* backend/internal/hub/console/dist/* frontend/test-results frontend/wailsjs

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / { printf "  make %-16s %s\n", $$1, $$2 }' Makefile

build/bin/carrel build/bin/carrel-hub:
	@$(MAKE) --no-print-directory build

needs-%:
	@build/install-packages.sh $*

$(MODULES): frontend/package-lock.json
	$(NPM) ci --no-audit --no-fund
	@touch $@

$(PAGE): $(MODULES) $(PAGE_SOURCES)
	$(NPM) run build

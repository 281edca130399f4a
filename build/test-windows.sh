#!/bin/sh
# Usage: test-windows.sh [GO TEST ARGUMENTS...]
#
# Cross-builds build/bin/carrel.exe, lints the Windows code, and runs the
# backend's tests under Wine on a virtual screen. With arguments, it only runs
# `go test` with them. It needs the built page and build/tools/golangci-lint.
set -eu
cd "$(dirname "$0")/.."

export GOOS=windows GOARCH=amd64 CGO_ENABLED=1 CC=x86_64-w64-mingw32-gcc
export WINEPREFIX="$PWD/build/tools/wine" WINEARCH=win64 WINEDEBUG=-all
# Without these, Wine offers to download Mono and Gecko, and writes menu entries in $HOME.
export WINEDLLOVERRIDES='mscoree=;mshtml=;winemenubuilder.exe='
tags=desktop,production

if [ $# -eq 0 ]; then
	version=$(git describe --tags --always --dirty 2>/dev/null || echo dev)
	go build -tags $tags -ldflags "-H windowsgui -X main.version=$version" -o build/bin/carrel.exe .
	go vet -tags $tags . ./backend/...
	build/tools/golangci-lint run --allow-serial-runners . ./backend/...

	# Left out: cli and control, which need the AF_UNIX sockets that Wine 8 lacks.
	packages=$(go list ./backend/... | grep -Ev '/(cli|control)$')
	# shellcheck disable=SC2086 # one argument for each package
	set -- $packages
fi

scratch=$(mktemp -d)
mkfifo "$scratch/display"
Xvfb -displayfd 3 -screen 0 1024x768x24 -nolisten tcp -noreset 3>"$scratch/display" 2>"$scratch/log" &
screen=$!
# wineserver acts on the one server of WINEPREFIX.
trap 'wineserver -k || :; wineserver -w; kill $screen || :; rm -r "$scratch"' EXIT
trap 'exit 1' HUP INT TERM
if ! read -r number <"$scratch/display"; then
	cat "$scratch/log" >&2
	exit 1
fi
export DISPLAY=":$number"
unset WAYLAND_DISPLAY

# Wine's services inherit the output of the first program, and `go test` would wait for them.
mkdir -p "$WINEPREFIX"
wineserver -p
if ! wine wineboot >"$scratch/log" 2>&1; then
	cat "$scratch/log" >&2
	exit 1
fi
# There is no window manager, and Wine would wait two seconds for one at each window.
wine reg add 'HKCU\Software\Wine\X11 Driver' /v Managed /d N /f >"$scratch/log" 2>&1
$CC -shared -Wall -Werror -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll" \
	build/windows/bcryptprimitives.c -ladvapi32

go list -f '{{if or .TestGoFiles .XTestGoFiles}}{{.Name}} {{.Dir}}{{end}}' ./backend/... | while read -r name dir; do
	sed "s/PACKAGE/$name/" build/windows/delete_test.go.in >"$scratch/$name.go"
	printf '"%s": "%s"\n' "$dir/wine_test.go" "$scratch/$name.go"
done | paste -sd , | sed 's/.*/{"Replace": {&}}/' >"$scratch/overlay.json"

go test -tags $tags -overlay "$scratch/overlay.json" -ldflags -checklinkname=0 -vet off \
	-exec wine -count=1 -timeout 2m "$@"

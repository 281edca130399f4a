#!/bin/sh
# Usage: test-windows.sh [GO TEST ARGUMENTS...]
#
# Cross-builds build/bin/carrel.exe, lints the Windows code, and runs the
# backend's tests under Wine. With arguments, it only runs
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
# wineserver acts on the one server of WINEPREFIX.
trap 'wineserver -k || :; wineserver -w; rm -r "$scratch"' EXIT
trap 'exit 1' HUP INT TERM
unset DISPLAY WAYLAND_DISPLAY

# Wine's services inherit the output of the first program, and `go test` would wait for them.
quietly() {
	"$@" >"$scratch/log" 2>&1 || { cat "$scratch/log" >&2; exit 1; }
}
mkdir -p "$WINEPREFIX"
# Windows are drawn in memory. On an X server, its late news of the focus would make
# Wine reset the foreground and the modifier keys in the middle of a test.
quietly wine reg add 'HKCU\Software\Wine\Drivers' /v Graphics /d null /f
wineserver -k || :
wineserver -w
wineserver -p
quietly wine wineboot
$CC -shared -Wall -Werror -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll" \
	build/windows/bcryptprimitives.c -ladvapi32

go list -f '{{if or .TestGoFiles .XTestGoFiles}}{{.Name}} {{.Dir}}{{end}}' ./backend/... | while read -r name dir; do
	sed "s/PACKAGE/$name/" build/windows/delete_test.go.in >"$scratch/$name.go"
	printf '"%s": "%s"\n' "$dir/wine_test.go" "$scratch/$name.go"
done | paste -sd , | sed 's/.*/{"Replace": {&}}/' >"$scratch/overlay.json"

go test -tags $tags -overlay "$scratch/overlay.json" -ldflags -checklinkname=0 -vet off \
	-exec wine -count=1 -timeout 2m "$@"

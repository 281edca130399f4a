#!/bin/sh
# Usage: test-windows.sh [GO TEST ARGUMENTS...]
#
# Builds an installer, and runs its test and the
# backend's under Wine. With arguments, it only runs `go test` with them.
# It needs the built page.
set -eu
cd "$(dirname "$0")/.."

. build/windows/env.sh
export WINEPREFIX="$PWD/build/tools/wine" WINEARCH=win64 WINEDEBUG=-all
# Without these, Wine offers to download Mono and Gecko, and writes menu entries in $HOME.
export WINEDLLOVERRIDES='mscoree=;mshtml=;winemenubuilder.exe='

mkdir -p "$WINEPREFIX"
scratch=$(mktemp -d)
# wineserver acts on the one server of WINEPREFIX.
trap 'wineserver -k || :; wineserver -w; rm -r "$scratch"' EXIT
trap 'exit 1' HUP INT TERM
unset DISPLAY WAYLAND_DISPLAY

if [ $# -eq 0 ]; then
	# The packages that have code of their own for Windows, or lean on its files and locks.
	# Not cli or control, which need the AF_UNIX sockets that Wine 8 lacks.
	set -- ./e2e/windows
	for name in clock desktop doctor folder guard job logfile secrets store workspace; do
		set -- "$@" "./backend/$name"
	done
fi

case $* in *e2e/windows*)
	export CARREL_VERSION=1.2.3-test
	export CARREL_SETUP="Z:$scratch/carrel-$CARREL_VERSION-setup.exe"
	COMPRESSOR=zlib build/windows/package.sh "$CARREL_VERSION" "$scratch"
	;;
esac

# Wine's services inherit the output of the first program, and `go test` would wait for them.
quietly() {
	"$@" >"$scratch/log" 2>&1 || { cat "$scratch/log" >&2; exit 1; }
}
# Windows are drawn in memory. On an X server, its late news of the focus would make
# Wine reset the foreground and the modifier keys in the middle of a test.
quietly wine reg add 'HKCU\Software\Wine\Drivers' /v Graphics /d null /f
wineserver -k || :
wineserver -w
wineserver -p
quietly wine wineboot
$CC -shared -Wall -Werror -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll" \
	build/windows/bcryptprimitives.c -ladvapi32

go list -f '{{if or .TestGoFiles .XTestGoFiles}}{{.Name}} {{.Dir}}{{end}}' ./backend/... ./e2e/windows | while read -r name dir; do
	sed "s/PACKAGE/$name/" build/windows/delete_test.go.in >"$scratch/$name.go"
	printf '"%s": "%s"\n' "$dir/wine_test.go" "$scratch/$name.go"
done | paste -sd , | sed 's/.*/{"Replace": {&}}/' >"$scratch/overlay.json"

go test -tags "$tags" -overlay "$scratch/overlay.json" -ldflags -checklinkname=0 -vet off \
	-exec wine -count=1 -timeout 10m "$@"

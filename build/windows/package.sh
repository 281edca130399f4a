#!/bin/sh
# Usage: package.sh VERSION [FOLDER]
#
# Cross-builds build/bin/carrel.exe and carrel.com, and writes their installer,
# carrel-VERSION-setup.exe, to FOLDER or build/out. It needs the built page.
# COMPRESSOR=zlib makes a larger installer much sooner.
set -eu

version=${1-}
case $version in
'' | *[!A-Za-z0-9.+~_-]*)
	echo "usage: package.sh VERSION [FOLDER], with a version of letters, digits and .+~_-, such as 1.2.0" >&2
	exit 2
	;;
esac
out=$(realpath -m "${2:-$(dirname "$0")/../out}")
cd "$(dirname "$0")/../.."

# Windows also wants the version as four numbers. One such as "dev" has none.
numbers=$(echo "$version" | sed -En 's/^v?([0-9]{1,4})\.([0-9]{1,4})\.([0-9]{1,4})([^0-9].*)?$/\1.\2.\3.0/p')
numbers=${numbers:-0.0.0.0}

scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
trap 'exit 1' HUP INT TERM

env -u GOOS -u GOARCH -u CC -u CGO_ENABLED go run ./build/windows/icon <build/appicon.png >"$scratch/carrel.ico"
sed "s/@VERSION@/$version/; s/@NUMBERS@/$(echo "$numbers" | tr . ,)/" build/windows/carrel.rc.in |
	x86_64-w64-mingw32-windres -I "$scratch" -I build/windows -J rc -O coff -o "$scratch/resources.o"

. build/windows/env.sh
link() {
	go build -tags "$tags" -o "build/bin/$1" \
		-ldflags "-s -w -H $2 -X main.version=$version -linkmode external -extldflags '$scratch/resources.o'" .
}
# The same program twice. The kiosk must open no console, but a prompt waits only
# for a console program, and given plain "carrel" it picks .com before .exe.
link carrel.exe windowsgui
link carrel.com windows

mkdir -p "$out"
makensis -V2 -WX -NOCD -DVERSION="$version" -DNUMBERS="$numbers" -DICON="$scratch/carrel.ico" \
	-DCOMPRESSOR="${COMPRESSOR:-lzma}" -DOUT="$out/carrel-$version-setup.exe" build/windows/installer.nsi
echo "Wrote $out/carrel-$version-setup.exe"

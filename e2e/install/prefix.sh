#!/bin/sh
# Tries `make install` and `make uninstall` in a folder of its own. It needs `make build`.
set -eu
cd "$(dirname "$0")/../.."

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
fail() { echo "FAILED: $*" >&2; exit 1; }
try() { make --silent "$1" DESTDIR="$scratch/a root" PREFIX="$2"; }
prefix="$scratch/a root/opt/the library"

if try install opt 2>/dev/null; then fail "a relative PREFIX was taken"; fi

mkdir -p "$prefix/bin"
touch "$prefix/bin/neighbour"
(umask 077 && try install '/opt/the library')
try install '/opt/the library'
for program in carrel carrel-hub; do
	[ "$("$prefix/bin/$program" version)" = "$("build/bin/$program" version)" ] || fail "the installed $program does not run"
	grep -qi "^.TH $program " "$prefix/share/man/man1/$program.1" || fail "$program has no man page"
done
[ -z "$(find "$prefix/share" "$prefix/libexec" ! -perm -o=r -o -empty)" ] || fail "some files are empty, or closed to other accounts"

try uninstall '/opt/the library'
try uninstall '/opt/the library'
left=$(find "$prefix" -type f -o -iname '*carrel*')
[ "$left" = "$prefix/bin/neighbour" ] || fail "uninstalling should leave only another program's file, but left: $left"
echo "make install and make uninstall work."

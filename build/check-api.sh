#!/bin/sh
# Usage: check-api.sh COMMIT TAGS
#
# Fails if the module's Go API is incompatible with that of the released COMMIT.
# It needs build/tools/apidiff.
set -eu
cd "$(dirname "$0")/.."
released=$1
export GOFLAGS="$(go env GOFLAGS) -tags=$2"
tools=$PWD/build/tools

if ! git cat-file -e "$released^{commit}" 2>/dev/null; then
	echo "The Go API was NOT checked: this copy lacks the released commit $released. Use a full clone, or run git fetch --unshallow." >&2
	exit 0
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

old=$tools/api-$released-$(go env GOVERSION)-$(go env GOOS)
if [ ! -e "$old" ] || [ "$tools/apidiff" -nt "$old" ]; then
	git archive "$released" | tar --extract --directory "$scratch"
	(cd "$scratch" && "$tools/apidiff" -m -w api carrel)
	mv "$scratch/api" "$old"
fi

# Its status is 0 whatever it finds, and its notes list every internal package.
"$tools/apidiff" -m -incompatible "$old" carrel >"$scratch/report" 2>"$scratch/notes" || { cat "$scratch/notes" >&2; exit 1; }
broken=$(cat "$scratch/report")
if [ -n "$broken" ]; then
	printf 'These break programs that import the released commit %s:\n%s\n' "$released" "$broken" >&2
	exit 1
fi

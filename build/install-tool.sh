#!/bin/sh
# Usage: install-tool.sh PACKAGE@VERSION
#
# Builds a Go command into build/tools, unless that version is there already.
set -eu

tools=$(cd "$(dirname "$0")" && pwd)/tools
name=$(basename "${1%@*}")
installed=$(go version -m "$tools/$name" 2>/dev/null | awk '$1 == "mod" { print $3 }')

if [ "$installed" != "${1#*@}" ]; then
	echo "Building $name ${1#*@}; this takes a few minutes, once."
	GOBIN=$tools go install "$1"
fi

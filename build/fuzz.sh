#!/bin/sh
# Usage: fuzz.sh TIME PACKAGES...
#
# Runs each fuzz target for TIME, one by one, as `go test -fuzz` requires.
# Left to itself, Go spends up to a minute of that on shrinking one harmless input.
set -eu

time=$1
shift
packages=$(go list "$@")
for package in $packages; do
	listing=$(go test -list '^Fuzz' "$package")
	for target in $(echo "$listing" | grep '^Fuzz'); do
		echo "$package: $target"
		go test -run '^$' -fuzz "^$target\$" -fuzztime "$time" -fuzzminimizetime 1s "$package"
	done
done

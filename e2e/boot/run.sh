#!/bin/sh
# Makes a kiosk machine from the .deb of build/out, and runs this folder's test on it.
set -eu
cd "$(dirname "$0")/../.."

given=$(mktemp -d) machine=$(mktemp -d -p /var/tmp)
trap 'rm -rf "$given" "$machine"' EXIT
cp build/out/carrel_*.deb "$given/carrel.deb"
cp e2e/boot/image.sh e2e/boot/page.py "$given"
build/clean-root.sh --show "$given" /given /given/image.sh | tar --extract --directory "$machine"
go test -tags e2e -count=1 -timeout 60m -v ./e2e/boot -machine "$machine"

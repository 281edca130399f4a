#!/bin/sh
# Installs the .deb of build/out in a clean root, and runs this folder's tests there.
# What a failure leaves to look at is printed, since the root is thrown away.
set -eu
cd "$(dirname "$0")/../.."

given=$(mktemp -d)
trap 'rm -rf "$given"' EXIT
cp build/out/carrel_*.deb "$given/carrel.deb"
cp e2e/install/machine.sh e2e/install/xserver "$given"
go test -c -tags e2e -o "$given/session.test" ./e2e/install
chmod -R a+rX "$given"
build/clean-root.sh --show "$given" /given /given/machine.sh

#!/bin/sh
# Installs the .deb of build/out in a clean root, and runs this folder's tests there.
# The root is thrown away, but the screens and logs of its tests are kept in build/out.
set -eu
cd "$(dirname "$0")/../.."

given=$(mktemp -d)
trap 'rm -rf "$given"' EXIT
cp build/out/carrel_*.deb "$given/carrel.deb"
cp e2e/install/machine.sh e2e/install/xserver "$given"
go test -c -tags e2e -o "$given/session.test" ./e2e/install
chmod -R a+rX "$given"
status=0
build/clean-root.sh --show "$given" /given /given/machine.sh >"$given/out.tar" || status=$?
[ ! -s "$given/out.tar" ] || tar --extract --no-same-owner --directory build/out <"$given/out.tar"
exit $status

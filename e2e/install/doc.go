// Package install tests the .deb in a clean root. `make test-package` starts
// run.sh, which runs machine.sh there, which runs the Go tests as the kiosk's account.
// prefix.sh tests `make install`, and needs no such root.
package install

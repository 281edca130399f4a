// Package e2e tests build/bin/carrel as its users meet it: in the real window,
// with real key presses and a real keyring. Run the tests with `make e2e`; they
// need the build tag e2e. Package rig gives each test a desktop of its own.
package e2e

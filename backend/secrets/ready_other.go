//go:build !linux

package secrets

// ready has nothing to check: the keyring opens with the account.
func ready() error { return nil }

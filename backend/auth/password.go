package auth

import (
	"cmp"

	"carrel/backend/secrets"
)

// MatchesStaffPassword reports whether stored is what [HashStaffPassword] made of password.
// An empty hash matches nothing, and takes as long. The caller throttles the guesses.
func MatchesStaffPassword(key secrets.Key, stored, password string) bool {
	return matches(key, cmp.Or(stored, decoyHash), password)
}

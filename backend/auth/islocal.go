package auth

import (
	"errors"

	"carrel/backend/store"
)

// IsLocal reports whether a patron stored in db has card.
func IsLocal(db *store.DB, prefix Prefix, card string) (bool, error) {
	_, err := lookUp(db, prefix, card)
	if errors.Is(err, store.ErrNotFound) {
		return false, nil
	}
	return err == nil, err
}

package auth

import (
	"carrel/backend/invalid"
	"carrel/backend/store"
)

// Block keeps a card out, whichever source knows it.
func Block(db *store.DB, card string) error {
	if Account(card) == "" || invalid.Line(card, longestCard) != nil {
		return invalid.Field("card", "%s is not a card: type or scan its number", invalid.Quote(card))
	}
	return db.Block(Account(card))
}

// Unblock lifts a block by staff or by a patron file.
func Unblock(db *store.DB, prefix Prefix, card string) error {
	if blocked, err := Blocked(db, prefix, card); err == nil && !blocked {
		return invalid.Field("card", "the card %s is not blocked on this terminal", invalid.Quote(card))
	}
	return db.Unblock(prefix.forms(card)...)
}

// Blocked reports whether any of cards is blocked on this terminal.
func Blocked(db *store.DB, prefix Prefix, cards ...string) (bool, error) {
	for _, card := range cards {
		for _, form := range prefix.forms(card) {
			if blocked, err := db.Blocked(form); blocked || err != nil {
				return blocked, err
			}
		}
	}
	return false, nil
}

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
	if isName(card) {
		return db.BlockName(Account(card), exactName(card))
	}
	return db.Block(Account(card))
}

// Unblock lifts a block by staff or by a patron file.
func Unblock(db *store.DB, prefix Prefix, card string) error {
	if blocked, err := Blocked(db, prefix, card); err == nil && !blocked {
		return invalid.Field("card", "the card %s is not blocked %s", invalid.Quote(card), here(db))
	}
	if others, err := db.UnblockName(Account(card), exactName(card)); others || err != nil {
		return err
	}
	return db.Unblock(prefix.forms(card)...)
}

// Blocked reports whether any of cards is blocked in db.
func Blocked(db *store.DB, prefix Prefix, cards ...string) (bool, error) {
	return anyForm(prefix, cards, func(_, form string) (bool, error) { return db.Blocked(form) })
}

// Blocked reports whether the visitor is blocked in db, under any of their names.
func (v Visitor) Blocked(db *store.DB, prefix Prefix) (bool, error) {
	names := append([]string{v.Account}, v.aliases...)
	if v.Origin != ldapOrigin {
		return Blocked(db, prefix, names...)
	}
	return anyForm(prefix, names, func(name, form string) (bool, error) {
		if form != Account(name) {
			return db.Blocked(form)
		}
		return db.NameBlocked(form, exactName(name))
	})
}

func anyForm(prefix Prefix, cards []string, holds func(card, form string) (bool, error)) (bool, error) {
	for _, card := range cards {
		for _, form := range prefix.forms(card) {
			if found, err := holds(card, form); found || err != nil {
				return found, err
			}
		}
	}
	return false, nil
}

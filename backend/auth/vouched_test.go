package auth

import (
	"path/filepath"
	"testing"

	"carrel/backend/secrets"
	"carrel/backend/store"
)

func TestAHubsPatronResumesWithoutBeingKnownHere(t *testing.T) {
	db, err := store.Open(filepath.Join(t.TempDir(), "carrel.db"))
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	a := New(db, secrets.Key{})
	patron := a.Vouched(Visitor{Origin: Local}, "2468")
	if wrong, right := a.Resume(patron, "1357"), a.Resume(patron, "2468"); wrong == nil || right != nil {
		t.Errorf("the wrong PIN: %v; the right one: %v", wrong, right)
	}
	if a.Vouched(Visitor{Origin: Guest}, "").HasPIN() {
		t.Error("a guest has a PIN")
	}
}

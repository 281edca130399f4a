package auth

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"carrel/backend/invalid"
)

func errorOf[T any](_ T, err error) error { return err }

func TestWhatStaffTypeHasLimits(t *testing.T) {
	a, long := newAuthenticator(t), strings.Repeat("1", longestSecret+1)
	for what, c := range map[string]struct {
		err   error
		field string // empty if it is taken
	}{
		"the most and longest passes": {errorOf(a.MakePasses(500, 24*60)), ""},
		"the shortest pass":           {errorOf(a.MakePasses(1, 1)), ""},
		"too many passes":             {errorOf(a.MakePasses(501, 30)), "count"},
		"no passes":                   {errorOf(a.MakePasses(0, 30)), "count"},
		"a pass without a limit":      {errorOf(a.MakePasses(1, 0)), "minutes"},
		"a pass for over a day":       {errorOf(a.MakePasses(1, 24*60+1)), "minutes"},
		"a guest's long PIN":          {a.SetPIN(new(Visitor), long), "pin"},
		"a guest's short PIN":         {a.SetPIN(new(Visitor), "123"), "pin"},
		"the shortest password":       {ValidateStaffPassword("12345678"), ""},
		"a short password":            {ValidateStaffPassword(" 1234567"), "staffPassword"},
		"a long password":             {ValidateStaffPassword(long), "staffPassword"},
		"a block of no card":          {Block(a.db, " - "), "card"},
		"a block of a long card":      {Block(a.db, long), "card"},
		"lifting no block":            {Unblock(a.db, "", card), "card"},
		"a patron without a card":     {PatronForm{Card: " - ", Name: "N", PIN: pin}.Validate(), "card"},
		"a patron with a long card":   {PatronForm{Card: long, Name: "N", PIN: pin}.Validate(), "card"},
		"a patron without a name":     {PatronForm{Card: "1", PIN: pin}.Validate(), "name"},
		"a reset to no PIN":           {a.ResetPIN("", card, " "), "pin"},
	} {
		refused, _ := errors.AsType[*invalid.Error](c.err)
		if c.field == "" && c.err != nil || c.field != "" && (refused == nil || refused.Field != c.field) {
			t.Errorf("%s: %v, want a refusal of the field %q", what, c.err, c.field)
		}
	}
}

func TestPassIsSpentOnceAndCanBeGivenBack(t *testing.T) {
	a := newAuthenticator(t)
	tickets, err := a.MakePasses(1, 30)
	must(t, err)
	pass := tickets[0]
	v, err := a.SignIn(onlyLocal, pass.Card, pass.PIN)
	must(t, err)
	refund, err := a.Spend(v)
	must(t, err)
	if _, err := a.Spend(v); !errors.Is(err, ErrPassSpent) {
		t.Errorf("spending it again: %v", err)
	}
	a.expect(t, onlyLocal, pass.Card, pass.PIN, ErrPassSpent)
	must(t, refund())
	a.expect(t, onlyLocal, pass.Card, pass.PIN, nil)
}

func TestPatronFileIsHeldToTheLimitsOfTheForm(t *testing.T) {
	a, path := newAuthenticator(t), filepath.Join(t.TempDir(), "patrons.csv")
	must(t, os.WriteFile(path, []byte("card,name\n1,"+strings.Repeat("n", longestName+1)+"\n"), 0o600))
	if _, err := a.Import(t.Context(), Import{Path: path, Progress: func(float64) {}}); err == nil || !strings.Contains(err.Error(), "the name") {
		t.Errorf("Import = %v", err)
	}
}

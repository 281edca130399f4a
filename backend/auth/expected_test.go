package auth

import (
	"slices"
	"testing"

	"carrel/backend/auth/verdict"
)

func TestWhomStaffExpectIsWhoSignsIn(t *testing.T) {
	a := newAuthenticator(t)
	directory := Rules{Prefix: "21", Sources: []Source{{"ldap", asked(func(typed string) verdict.Result {
		return verdict.Result{Verdict: verdict.Accepted, Card: typed, Aliases: typed + "@example.org\n", Born: "2015-03-31", Category: "pupil"}
	})}}}
	for _, c := range []struct {
		typed, signsIn string
		same           bool
	}{
		{"Ann-Marie", "ann-marie", true}, {"ann-marie@example.org", "ann-marie", true}, {"21 555-6", "5556", true},
		{"annmarie", "ann-marie", false}, {"ann-marie", "annmarie", false},
	} {
		expected, err := a.Expect(directory, c.typed)
		must(t, err)
		came, err := a.SignIn(directory, c.signsIn, pin)
		if must(t, err); slices.Contains(a.Marks("p", "21", came), a.Marks("p", "21", expected)[0]) != c.same || came.Born == "" || came.Category == "" {
			t.Errorf("%+v: %+v", c, came)
		}
	}
}

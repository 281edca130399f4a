//go:build e2e

package e2e

import (
	"image"
	"net"
	"os"
	"path/filepath"
	"testing"

	"carrel/e2e/rig"
)

func TestGuestAcceptsTermsAndTheLanguageFollowsTheSetting(t *testing.T) {
	term := newTerminal(t)
	term.set("guests.enabled", "on")
	term.set("terms", "Be kind to the furniture.")
	term.Start("run")
	term.WaitLogin()
	term.Click(rig.Button, "Continue as guest")
	term.WaitText("furniture")
	term.wantState("locked")
	term.Click(rig.Button, "Accept")
	term.Find(rig.Button, "Sign out")
	term.Run("", "lock")

	term.set("terms", "")
	term.set("display.language", "de")
	term.WaitGone("Library card")
	term.set("display.language", "en")
	term.WaitLogin()
}

func TestSilentLibrarySystemIsAnOutageAndDelaysNoLock(t *testing.T) {
	term := newTerminal(t)
	silent, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer silent.Close()
	term.set("sip2.address", silent.Addr().String())
	term.set("auth.sources", "sip2")
	term.Start("run")
	term.SignIn(card, pin)
	asking, err := silent.Accept()
	if err != nil {
		t.Fatal(err)
	}
	defer asking.Close()
	term.Run("", "lock")
	if tree := term.WaitText("is not answering"); tree.Contains(refused) {
		t.Errorf("an outage was called a wrong PIN:\n%s", tree)
	}
}

func TestBrandingAndHealth(t *testing.T) {
	term := newTerminal(t)
	logo := filepath.Join(term.Home(), "logo.svg")
	square := `<svg xmlns="http://www.w3.org/2000/svg" width="90" height="90"><path d="M0 0h90v90H0z" fill="#f0f"/></svg>`
	if err := os.WriteFile(logo, []byte(square), 0o600); err != nil {
		t.Fatal(err)
	}
	term.Start("run")
	term.openSettings()
	term.Click(rig.PageTab, "Library")
	term.Click(rig.RadioButton, logo)
	term.Click(rig.Button, "Save")
	term.Locate(rig.Button, "Remove the logo")
	term.Screenshot("logo")
	term.Click(rig.Button, "Sign out")
	term.set("library.accent", "#5b2333")
	term.Wait("the colour and the logo", func() bool { return term.Colour(image.Pt(8, 8)) == 0x5b2333 && term.exposed() })
	term.Screenshot("branded")

	term.Run("", "doctor")
	term.openSettings()
	term.Click(rig.Button, "Health")
	term.WaitText("the key is in the keyring")
	term.Screenshot("health")
}

func TestKeypadSignsInAndTheLookEndsWithThePatron(t *testing.T) {
	const arabicNext, arabicEnter, arabicSignOut = "التالي", "إدخال", "تسجيل الخروج"
	term := newTerminal(t)
	term.Run("2468\n", "patrons", "add", "1357", "--name", "Noor Haddad")
	term.Start("run")
	term.WaitLogin()
	corner := image.Pt(8, 8)
	usual := term.Colour(corner)
	for _, option := range []string{"Large text", "High contrast", "Keypad", "العربية"} {
		term.Click(rig.ToggleButton, option)
	}
	for _, key := range []string{"1", "3", "5", "7", arabicNext, "2", "4", "6", "8"} {
		term.Click(rig.Button, key)
	}
	term.Screenshot("login")
	if term.Colour(corner) == usual {
		t.Error("high contrast changed no colour")
	}
	term.Click(rig.Button, arabicEnter)
	term.WaitText("Noor Haddad")
	term.Screenshot("home")

	term.Click(rig.Button, arabicSignOut)
	term.WaitLogin()
	term.WaitGone("On-screen keypad")
	term.Wait("the usual colours", func() bool { return term.Colour(corner) == usual })
}

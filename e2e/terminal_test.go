//go:build e2e

package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"carrel/backend/control"
	"carrel/e2e/rig"
)

// The secrets are long enough never to turn up in a log by chance.
const (
	card          = "21234000567890"
	pin           = "73915824"
	patron        = "Imogen Reader"
	staffPassword = "Shelve-by-Dewey 9"
)

// What the page says.
const (
	stillHere     = "I'm still here"
	timedOut      = "Your session has timed out."
	refused       = "do not match"
	limitNear     = "Your session ends"
	limitReached  = "has reached its time limit"
	keyUnreadable = "The key that protects PINs cannot be read"
	keyInFile     = "is kept in a file"
	staffEnded    = "Library staff ended your session."
	wentWrong     = "Something went wrong"
	workIsSafe    = "This computer had a problem. Your programs and files are safe."
	nobodyCame    = "nobody came back in time"
	tooMuchMemory = "A program or tab was closed because it used too much memory."
	damaged       = "The database is damaged"
)

// A terminal is a library's computer, with the steps that its users take.
type terminal struct {
	*rig.Rig
	t       *testing.T
	keyring *rig.Keyring
}

// bareTerminal has no keyring, and Carrel has never run on it.
func bareTerminal(t *testing.T) *terminal {
	t.Helper()
	t.Parallel()
	return &terminal{Rig: rig.New(t), t: t}
}

// newTerminal has a keyring, and Carrel set up with one patron but not started.
func newTerminal(t *testing.T) *terminal {
	t.Helper()
	term := bareTerminal(t)
	term.keyring = term.StartKeyring()
	term.setUp()
	return term
}

func (term *terminal) setUp() {
	term.t.Helper()
	term.Run(staffPassword+"\n", "setup")
	term.Run(pin+"\n", "patrons", "add", card, "--name", patron)
}

func (term *terminal) set(key, value string) {
	term.t.Helper()
	term.Run("", "settings", "set", key, value)
}

// signIn goes from the login view to the patron's home, and returns what that shows.
func (term *terminal) signIn() rig.Tree {
	term.t.Helper()
	term.SignIn(card, pin)
	return term.WaitText(patron)
}

// openSettings goes from the login view to the staff area.
func (term *terminal) openSettings() {
	term.t.Helper()
	term.Click(rig.Button, "Staff")
	term.Fill(rig.PasswordField, "Staff password", staffPassword+"\n")
	term.Find(rig.Field, "Idle timeout")
}

func (term *terminal) wantState(want string) {
	term.t.Helper()
	if got := term.Status(); got.State != want {
		term.t.Fatalf("status = %+v, want state %q", got, want)
	}
}

// ask gets the status without starting a command, so the answer is of this very moment.
func (term *terminal) ask() control.Status {
	term.t.Helper()
	status, err := control.Client{Dir: term.DataDir}.Status()
	if err != nil {
		term.t.Fatal(err)
	}
	return status
}

// wantTTL checks that a session with this timeout has seen input lately.
func (term *terminal) wantTTL(timeout int) {
	term.t.Helper()
	if got := term.Status(); got.TTL > timeout || got.TTL < timeout-45 {
		term.t.Fatalf("status = %+v, want a TTL of %d or a little less", got, timeout)
	}
}

// wantLocked waits for the login view, and checks that nothing of the session is left.
func (term *terminal) wantLocked() {
	term.t.Helper()
	term.WaitLogin()
	if tree := term.WaitText("Library card"); tree.Contains(patron) || tree.Contains("Sign out") {
		term.t.Fatalf("the session shows through the lock:\n%s", tree)
	}
	if got := term.Status(); got != (rig.Status{State: "locked"}) {
		term.t.Fatalf("status = %+v, want locked with a TTL of 0", got)
	}
}

// wantNotLogged checks the log, and all that a stopped kiosk printed.
func (term *terminal) wantNotLogged(kiosk *rig.Process, secrets ...string) {
	term.t.Helper()
	log := string(term.read("carrel.log"))
	if log == "" {
		term.t.Fatal("the log is empty")
	}
	for _, secret := range secrets {
		if all := log + kiosk.Output(); strings.Contains(all, secret) {
			term.t.Errorf("%q was logged:\n%s", secret, all)
		}
	}
}

func (term *terminal) path(name string) string { return filepath.Join(term.DataDir, name) }

func (term *terminal) read(name string) []byte {
	term.t.Helper()
	content, err := os.ReadFile(term.path(name))
	if err != nil {
		term.t.Fatal(err)
	}
	return content
}

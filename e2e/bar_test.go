//go:build e2e

package e2e

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"carrel/e2e/rig"
)

const barHeight = rig.Height / 16

var (
	onBar    = image.Pt(2, 2)
	onBanner = image.Pt(rig.Width/2, barHeight+barHeight/4+6)
	underBar = image.Pt(rig.Width/4, barHeight+40) // clear of a title bar
)

// workTerminal offers "Notes", a program in the tell-tale colour whose title is the last line typed into it.
func workTerminal(t *testing.T) *terminal {
	t.Helper()
	term := watchedTerminal(t)
	t.Parallel()
	term.Run("", "programs", "add", "Notes", "--", "xterm", "-bg", "#ff00ff", "-T", "Empty note", "-e",
		"sh", "-c", `while read -r line; do printf '\033]2;%s\007' "$line"; done`)
	return term
}

func (term *terminal) openNotes() {
	term.t.Helper()
	term.Click(rig.Button, "Notes")
	term.Find(rig.Button, "Empty note")
	term.seeNotes()
}

// seeNotes waits for the program to fill the screen below the bar.
func (term *terminal) seeNotes() {
	term.t.Helper()
	term.Wait("the program under the bar", func() bool {
		return term.sightAt(underBar) == seeOther && term.sightAt(image.Pt(rig.Width-40, rig.Height-40)) == seeOther &&
			term.sightAt(onBar) != seeOther && term.Locate(rig.Button, "Home").Max.Y <= barHeight
	})
}

// typeNote proves that the program has the keyboard, and that the bar follows its title.
func (term *terminal) typeNote(line string) {
	term.t.Helper()
	term.Type(line + "\n")
	term.Find(rig.Button, line)
}

func TestBarHomeWarningAndSignOut(t *testing.T) {
	for _, args := range [][]string{{"run"}, {"run", "--windowed"}} {
		t.Run(strings.Join(args, ""), func(t *testing.T) {
			term := workTerminal(t)
			term.Start(args...)
			term.signIn()
			term.openNotes()
			term.typeNote("<b>first</b>")
			term.Screenshot("bar")

			term.Click(rig.Button, "Home")
			term.Find(rig.Button, "Notes")
			term.Screenshot("home")
			term.Click(rig.Button, "<b>first</b>")
			term.seeNotes()
			term.typeNote("second")

			term.Move(image.Pt(rig.Width/2, rig.Height/2)) // where the warning will come up beneath it
			term.set("idle_timeout", "12s")
			term.WaitText("nsaved work")
			time.Sleep(2 * aWhile)
			term.wantState("warning")
			term.Screenshot("warning")
			term.Press(rig.Shift)
			term.set("idle_timeout", "5m")
			term.seeNotes()
			term.typeNote("third")
			time.Sleep(2 * aWhile) // clicks just after a warning are taken for answers to it

			term.Click(rig.Button, "Sign out")
			term.WaitText("nsaved work")
			term.wantState("active")
			term.Screenshot("question")
			term.WaitFocus(rig.Button, "Keep working")
			term.Press(rig.Tab)
			term.WaitFocus(rig.Button, "Sign out")
			term.Press(rig.Enter)
			term.wantLocked()
		})
	}
}

func TestNoticeOfTheLimitLeavesTheKeyboardAlone(t *testing.T) {
	term := workTerminal(t)
	term.Start("run")
	term.signIn()
	term.openNotes()
	program := term.Desk().Active

	// The TTL is still the idle timeout's, so find the session's age by way of a limit.
	term.set("session_limit", "20m")
	age := 20*60 - term.Status().TTL
	term.set("session_limit", fmt.Sprint(age+62, "s"))
	term.Wait("the notice", func() bool { return term.sightAt(onBanner) == seeBanner })
	term.Screenshot("notice")
	if term.Desk().Active != program {
		t.Error("the notice took the focus")
	}
	term.typeNote("still typing")
	term.Wait("the notice to go", func() bool { return term.sightAt(onBanner) != seeBanner })
}

func TestStepAwayKeepsTheProgramsBehindTheLock(t *testing.T) {
	term := workTerminal(t)
	term.Start("run")
	term.signIn()
	term.openNotes()
	term.typeNote("my secret")
	stepAway := func() {
		term.Click(rig.Button, "Step away")
		term.WaitFocus(rig.PasswordField, "PIN")
		term.wantSealed()
	}

	stepAway()
	term.wantState("away")
	if tree := term.WaitText("PIN"); tree.Contains(patron) || tree.Contains("my secret") {
		t.Fatalf("the away view tells whose session it is:\n%s", tree)
	}
	term.Screenshot("away")
	term.Type(pin + "\n")
	term.seeNotes()
	term.typeNote("back again")

	stepAway()
	term.openSettings()
	term.Screenshot("held")
	term.Click(rig.Button, "Resume session")
	term.Find(rig.Button, "back again")
	term.seeNotes()

	stepAway()
	term.set("warn_before", "off") // which is the time that a changed rule leaves
	term.set("away_limit", "5s")
	term.wantLocked()
}

func TestProgramThatFailsIsReportedToPatronAndStaff(t *testing.T) {
	term := workTerminal(t)
	term.Run("", "programs", "add", "Broken", "--", "sh", "-c", "echo no licence found >&2; exit 3")
	term.Start("run")
	term.signIn()
	term.Click(rig.Button, "Broken")
	term.WaitText("Broken did not start")
	term.Run("", "lock")
	term.WaitLogin()
	term.openSettings()
	term.WaitText("no licence found")
}

func TestDesktopModeRevealsTheDesktopAndRunsCommands(t *testing.T) {
	term := workTerminal(t)
	log := filepath.Join(t.TempDir(), "commands")
	term.set("mode", "desktop")
	term.set("on_start", "echo start >> '"+log+"'")
	term.set("on_end", `echo "end $CARREL_REASON" >> '`+log+"'; echo restore failed; false")
	term.Start("run")
	term.SignIn(card, pin)
	term.seeNotes() // the desktop has the same colour

	term.Run("", "lock")
	term.wantSealed()
	term.openSettings()
	term.WaitText("restore failed")
	if ran, _ := os.ReadFile(log); string(ran) != "start\nend staff\n" {
		t.Errorf("the commands wrote %q", ran)
	}
}

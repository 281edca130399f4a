//go:build e2e

package e2e

import (
	"syscall"
	"testing"
	"time"

	"carrel/backend/control"
	"carrel/e2e/rig"
)

// The faults that TestSoakWork deals are not repeated here.

func TestWriterKeepsItsTextWhenTheRendererDies(t *testing.T) {
	t.Parallel()
	e := newEssay(t, "lowriter --nologo")
	e.begin()
	e.kiosk.Signal(rig.Renderer, syscall.SIGKILL)
	e.WaitText(workIsSafe)
	e.wantHeld()
	e.wantSealed()
	e.Screenshot("held")

	e.Type("50617283\n")
	e.WaitText("That PIN is not right")
	e.wantAway()
	e.resume()
	e.Screenshot("resumed")
	e.Run("", "lock")
	e.wantErased()
}

func TestStaffResumeAGuestWhoHasNoPIN(t *testing.T) {
	t.Parallel()
	e := newEssay(t, "mousepad")
	e.set("guests.enabled", "on")
	e.Click(rig.Button, "Continue as guest")
	e.openEditor()
	e.kiosk.Signal(rig.Window, syscall.SIGKILL)
	tree := e.WaitText(workIsSafe)
	if _, asked := tree.Find(rig.PasswordField, "PIN"); asked || !tree.Contains("library staff") {
		t.Errorf("the guest is asked for a PIN, or is not sent to staff:\n%s", tree)
	}
	e.wantSealed()
	e.Screenshot("held")

	e.openSettings()
	e.Click(rig.Button, "Resume session")
	e.wantText()
}

func TestFilesAloneAreWorthKeeping(t *testing.T) {
	t.Parallel()
	e := newEssay(t, "mousepad")
	e.Run("", "programs", "add", "Save", "--", "sh", "-c", "echo kept > letter; exec xterm -T Saved -e head -n 1")
	e.Run("", "programs", "add", "Read", "--", "sh", "-c", `exec xterm -T "Letter: $(cat letter)" -e sleep 600`)
	e.enter()
	e.Click(rig.Button, "Save")
	e.Find(rig.Button, "Saved")
	e.Wait("the program to end", func() bool { e.Press(rig.Enter); return e.sightAt(onMain) == seeHome })

	e.kiosk.Signal(rig.Window, syscall.SIGKILL)
	e.WaitText(workIsSafe)
	e.see(seeLogin)
	e.Type(pin + "\n")
	e.Click(rig.Button, "Read")
	e.Find(rig.Button, "Letter: kept")
}

func TestHeldSessionOutlastsIdlenessButNotItsLimit(t *testing.T) {
	t.Parallel()
	e := newEssay(t, "mousepad")
	e.enter()
	began := time.Now()
	e.openEditor()
	e.shortenTimeout()
	idleEnd := e.lastInput()
	e.kiosk.Signal(rig.Window, syscall.SIGKILL)
	time.Sleep(time.Until(idleEnd.Add(time.Second)))
	e.wantHeld()

	limit := time.Since(began).Truncate(time.Second) + 4*time.Second
	e.set("session_limit", limit.String())
	e.wantEndedAt(began.Add(limit), 2*time.Second)
	e.wantErased()
	e.WaitText(limitReached)
}

func TestStepAwayThatRunsOutSaysSo(t *testing.T) {
	t.Parallel()
	e := newEssay(t, "mousepad")
	e.begin()
	e.stepAway()
	e.set("away_limit", shortAway.String())
	e.WaitText(nobodyCame)
	e.wantSealed()
	e.Screenshot("notice")
	e.wantErased()
}

// damageFolder makes the kiosk read a folder whose settings cannot be read.
func (e *essay) damageFolder() (repair func()) {
	e.t.Helper()
	run := func(statement string) {
		db := e.database()
		defer db.Close()
		if _, err := db.Exec(statement); err != nil {
			e.t.Fatal(err)
		}
	}
	run("ALTER TABLE settings RENAME TO lost")
	if err := (control.Client{Dir: e.DataDir}).Reload(); err != nil {
		e.t.Fatal(err)
	}
	return func() { run("ALTER TABLE lost RENAME TO settings") }
}

func TestFailedReadingOfTheFolderHoldsTheSession(t *testing.T) {
	e := newEssay(t, "mousepad")
	e.begin()
	repair := e.damageFolder()
	e.seeHiddenBy(time.Now().Add(afterDeath))
	time.Sleep(3 * aWhile)
	repair()
	e.wantText()

	e.damageFolder()
	e.seeHiddenBy(time.Now().Add(afterDeath))
	time.Sleep(4 * time.Second) // past the time in which it would come back by itself
	e.wantHeld()
	e.wantSealed()
	e.resume()
	e.seeOnly(onMain, lasting(6*time.Second), seeEditor) // through the kiosk's next try at the folder
	e.wantText()
}

func TestGuardThatStallsKeepsTheWorkAndOneThatDiesErasesIt(t *testing.T) {
	e := newEssay(t, "mousepad")
	e.begin()
	guard := e.kiosk.Signal(rig.Guard, syscall.SIGSTOP)
	e.seeHiddenBy(time.Now().Add(longestSilence + afterDeadline))
	e.seeOnly(onMain, lasting(3*time.Second), seeCover)
	if err := syscall.Kill(guard, syscall.SIGCONT); err != nil {
		t.Fatalf("the guard was not waited for: %v", err)
	}
	e.wantText()

	e.kill(e.kiosk, rig.Guard)
	e.wantErased()
	e.WaitText(wentWrong)
	e.Screenshot("notice")
}

//go:build e2e

package e2e

import (
	"bytes"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"carrel/e2e/rig"
)

// An essay is a terminal at which a patron types into an editor, and never saves.
type essay struct {
	*terminal
	kiosk *rig.Process
	mark  string   // in the editor's environment, and the first word of its text
	text  string   // what the editor must hold; empty between sessions
	procs []string // the folders in /proc of all that runs in the session's sandbox
}

// newEssay has two monitors and a keyring, offers the editor as "Editor", and shows the login view.
func newEssay(t *testing.T, editor string) *essay {
	t.Helper()
	e := &essay{terminal: &terminal{Rig: rig.New(t), t: t}, mark: fmt.Sprint("Essay", rand.Uint64())}
	e.keyring = e.StartKeyring()
	e.PaintDesktop()
	e.twoMonitors()
	e.setUp()
	e.set("warn_before", "off")
	e.Run("", "programs", "add", "Editor", "--", "sh", "-c", "echo visit >> draft; ESSAY="+e.mark+" exec "+editor)
	e.kiosk = e.Start("run")
	e.see(seeLogin)
	return e
}

// begin signs in and starts to write.
func (e *essay) begin() {
	e.t.Helper()
	e.enter()
	e.openEditor()
}

func (e *essay) openEditor() {
	e.t.Helper()
	e.Click(rig.Button, "Editor")
	e.Find(rig.Button, "Home")
	e.WaitEditor()
	time.Sleep(aWhile)
	e.text = ""
	e.add(e.mark)
	e.wantText()

	if draft, err := os.ReadFile(e.editorDir() + "/root/home/patron/draft"); string(draft) != "visit\n" {
		e.t.Fatalf("the home folder's draft holds %q (%v), want only this visit's line", draft, err)
	}
	e.procs = e.sandboxProcesses()
}

func (e *essay) sandboxProcesses() []string {
	e.t.Helper()
	sandbox, err := os.Readlink(e.editorDir() + "/ns/pid")
	if err != nil {
		e.t.Fatal(err)
	}
	return processes(func(dir string) bool {
		namespace, _ := os.Readlink(dir + "/ns/pid")
		return namespace == sandbox
	})
}

func (e *essay) editorDir() string {
	e.t.Helper()
	found := processes(func(dir string) bool {
		environment, _ := os.ReadFile(dir + "/environ")
		return bytes.Contains(environment, []byte("ESSAY="+e.mark))
	})
	if len(found) == 0 {
		e.t.Fatal("the editor is not running")
	}
	return found[0]
}

// processes returns the folders in /proc that match.
func processes(match func(dir string) bool) []string {
	dirs, _ := filepath.Glob("/proc/[0-9]*")
	return slices.DeleteFunc(dirs, func(dir string) bool { return !match(dir) })
}

func (e *essay) write(words string) {
	e.t.Helper()
	for _, letter := range words {
		e.Press(rig.Key(letter))
		time.Sleep(10 * time.Millisecond) // or Writer takes a double letter for one key held down
	}
	e.text += words
}

// add is write, made sure of. Writer acts on a shortcut or an arrow later than on the
// letters that follow it, which then replace what was selected. Only a later loss is Carrel's.
func (e *essay) add(words string) {
	e.t.Helper()
	e.write(words)
	e.Wait("the editor to hold what was typed", func() bool {
		whole := e.text
		if strings.TrimSpace(e.EditorText()) == whole {
			return true
		}
		e.Press(rig.Control, 'a')
		time.Sleep(aWhile)
		e.text = ""
		e.write(whole)
		return false
	})
}

// wantText checks that the editor is on the screen with every word, and adds one more.
func (e *essay) wantText() {
	e.t.Helper()
	e.editorDir()
	e.Wait("the cover to come off", func() bool { return !slices.Contains([]sight{seeCover, seeLogin}, e.sightAt(onMain)) })
	if got := strings.TrimSpace(e.EditorText()); got != e.text {
		e.t.Fatalf("the editor holds %q, want %q", got, e.text)
	}
	e.add(fmt.Sprint(" ", len(e.text)))
}

// shortenTimeout gives the running session the short idle timeout.
func (e *essay) shortenTimeout() {
	e.t.Helper()
	e.Press(rig.Shift)
	time.Sleep(1200 * time.Millisecond) // until the kiosk has seen that key, or the timeout may be over at once
	e.set("idle_timeout", shortIdle.String())
}

func (e *essay) stepAway() {
	e.t.Helper()
	e.Click(rig.Button, "Step away")
	e.WaitFocus(rig.PasswordField, "PIN")
	e.see(seeLogin)
}

// wantHeld checks that the session waits behind the Step away view, which says why and names nobody.
func (e *essay) wantHeld() {
	e.t.Helper()
	e.wantAway()
	if tree := e.WaitText(workIsSafe); tree.Contains(patron) || tree.Contains("Mousepad") || tree.Contains("Sign out") {
		e.t.Fatalf("the session shows through the lock:\n%s", tree)
	}
}

func (e *essay) wantAway() {
	e.t.Helper()
	if got := e.ask().State; got != "away" {
		e.t.Fatalf("the state is %s, want away", got)
	}
}

// resume enters the PIN as soon as the view can be seen, so it proves that the view takes keys.
func (e *essay) resume() {
	e.t.Helper()
	e.see(seeLogin)
	e.Type(pin + "\n")
	e.wantText()
}

// wantErased checks that an ended session has left no process, no clipboard and no word on the disk.
func (e *essay) wantErased() {
	e.t.Helper()
	e.Wait("the session's processes to end", func() bool {
		return !slices.ContainsFunc(e.procs, func(dir string) bool {
			command, _ := os.ReadFile(dir + "/cmdline") // empty for a process that has ended
			return len(command) > 0
		})
	})
	if copied := e.Clipboard(); copied != "" {
		e.t.Fatalf("the clipboard still holds %q", copied)
	}
	err := filepath.WalkDir(filepath.Dir(e.Home()), func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() {
			// The mark alone is in the tile's command too.
			if content, _ := os.ReadFile(path); bytes.Contains(content, []byte(e.mark+" "+fmt.Sprint(len(e.mark)))) {
				return fmt.Errorf("%s holds the patron's text", path)
			}
		}
		return nil
	})
	if err != nil {
		e.t.Fatal(err)
	}
	e.text = ""
}

// wantEndedAt checks that the session lasts until shortly before the deadline, and not past it.
func (term *terminal) wantEndedAt(deadline time.Time, early time.Duration) {
	term.t.Helper()
	time.Sleep(time.Until(deadline.Add(-early - aWhile)))
	if term.ask().State == "locked" && time.Until(deadline) > early {
		term.t.Fatalf("the session had ended %v before its deadline", time.Until(deadline))
	}
	time.Sleep(time.Until(deadline.Add(afterDeadline)))
	if got := term.ask().State; got != "locked" {
		term.t.Fatalf("past its deadline, the session is %s: %+v", got, term.Status())
	}
}

//go:build e2e

package e2e

import (
	"image"
	"os/exec"
	"strings"
	"testing"
	"time"

	"carrel/e2e/rig"
)

// The rig presses the keys of a US keyboard whatever the layout, as a scanner does.

// waitLayout asks the X server.
func (term *terminal) waitLayout(want string) {
	term.t.Helper()
	term.Wait("the layout "+want, func() bool { return strings.Contains(term.Shell("setxkbmap -query"), " "+want+"\n") })
}

func (term *terminal) endSession() {
	term.t.Helper()
	term.Run("", "lock")
	term.WaitLogin()
}

func TestLayoutAndDisplayLastForOneVisit(t *testing.T) {
	const describe = "xmodmap -pke -pp; xset q; xrdb -query; xinput list; xrandr | grep -v small"
	term := workTerminal(t)
	term.Shell("xrandr --newmode small 40 1024 1040 1100 1200 768 769 772 800; xrandr --addmode screen small")
	term.set("keyboard.layouts", "fr,de")
	term.Start("run")
	term.WaitLogin()
	term.waitLayout("fr")
	term.Wait("NumLock", func() bool { return strings.Contains(term.Shell("xset q"), "Num Lock:    on") })
	clean := term.Shell(describe)

	term.Click(rig.Button, "Keyboard")
	term.waitLayout("de")
	term.signIn()
	term.openNotes()
	term.Type("qwerty\n")
	term.Find(rig.Button, "qwertz")
	term.Press(rig.CapsLock)
	term.Shell(`xmodmap -e 'keycode 24 = x' -e 'pointer = 3 2 1'; xset r rate 900 5; xinput disable 7
		echo 'XTerm*background: red' | xrdb -nocpp -merge; xrandr --output screen --mode small`)

	term.endSession()
	term.Wait("the display to be as before", func() bool { return term.Shell(describe) == clean })
	term.wantSealed()
	term.signIn()
	term.openNotes()
	term.Type("qwerty\n")
	term.Find(rig.Button, "azerty")
}

func TestScannerSignsInUnderTheFrenchLayout(t *testing.T) {
	term := newTerminal(t)
	term.set("keyboard.layouts", "fr")
	term.Start("run")
	term.WaitLogin()
	term.waitLayout("fr")
	pad := func(digits string) {
		for _, digit := range digits {
			term.Press(rig.KeypadDigit(digit))
			time.Sleep(60 * time.Millisecond) // a person's pace
		}
		term.Press(rig.KeypadEnter)
	}
	scan := func() { term.Type(card + "\n"); term.WaitFocus(rig.PasswordField, "PIN"); pad(pin) }
	for _, way := range []struct {
		name   string
		signIn func()
	}{
		{"a scan", scan},
		{"the number pad", func() { pad(card); pad(pin) }},
		{"Ctrl+M for Enter", func() {
			for _, text := range []string{card, pin} {
				term.Type(text)
				term.Press(rig.Control, 'm')
			}
		}},
		{"a scan after a click on the background", func() { term.Move(blank); term.PressButton(rig.LeftButton); scan() }},
		{"a scan after a refusal", func() {
			term.Type("29999000111222\n")
			pad("1357")
			term.WaitText(refused)
			term.Type(card + "\n")
			term.WaitGone(refused)
			pad(pin)
		}},
	} {
		t.Log(way.name)
		way.signIn()
		term.WaitText(patron)
		term.endSession()
	}
}

func TestWarningSwallowsNoKey(t *testing.T) {
	for _, args := range [][]string{{"run"}, {"run", "--windowed"}} {
		t.Run(strings.Join(args, ""), func(t *testing.T) {
			term := workTerminal(t)
			term.Start(args...)
			term.signIn()
			term.openNotes()
			program := term.Desk().Active
			term.set("idle_timeout", "10s")

			term.Locate(rig.Button, stillHere)
			term.WaitTree("a screen reader to be told", func(tree rig.Tree) bool { return tree.Alerts("still there") })
			if term.Screenshot("warning"); term.Desk().Active != program {
				t.Error("the warning has taken the focus")
			}
			term.typeNote("Hello")
			term.seeNotes()

			term.Click(rig.Button, stillHere)
			term.seeNotes()
			term.Wait("the focus to go back", func() bool { return term.Desk().Active == program })
			term.typeNote("Again")
		})
	}
}

func TestBookAndTremblingMouseCountForAMinute(t *testing.T) {
	term := newTerminal(t)
	term.set("idle_timeout", "6s")
	term.Move(blank)
	term.Start("run")
	term.signIn()
	began := time.Now()
	term.Hold('a')
	for i := 0; term.ask().State != "locked"; i++ {
		if time.Since(began) > 75*time.Second {
			t.Fatal("the session is still open")
		}
		term.Move(blank.Add(image.Pt(i%3-1, i%5-2)))
		time.Sleep(200 * time.Millisecond)
	}
	if lasted := time.Since(began); lasted < time.Minute {
		t.Errorf("the session ended after %v", lasted)
	}
}

func TestChineseIsTypedAndNothingIsLearnt(t *testing.T) {
	for module, daemon := range map[string]string{"fcitx": "fcitx5", "ibus": "ibus-daemon"} {
		t.Run(module, func(t *testing.T) {
			if _, err := exec.LookPath(daemon); err != nil && module == "ibus" {
				t.Skip("IBus is tested only where it is installed")
			}
			term := newTerminal(t)
			term.Setenv("GTK_IM_MODULE", module)
			term.Run("", "programs", "add", "Editor", "--", "mousepad")
			term.Start("run")
			write := func(keys string) string {
				term.Press(rig.Control, 'a')
				time.Sleep(aWhile) // a shortcut comes back from the input method late, and drops what has been typed since
				term.Type(keys)
				return term.EditorText()
			}
			switchKeyboard := func() {
				editor := term.Desk().Active
				term.Click(rig.Button, "Keyboard")
				time.Sleep(aWhile)
				term.Wait("the editor to have the keys again", func() bool { return term.Desk().Active == editor })
			}
			begin := func() {
				term.signIn()
				term.Click(rig.Button, "Editor")
				term.Find(rig.Button, "Home")
				term.WaitEditor()
				switchKeyboard()
				term.Wait("pinyin to give Chinese", func() bool { return write("nihao ") == "你好" })
			}

			begin()
			time.Sleep(aWhile)
			term.Type("zhongwen")
			time.Sleep(aWhile)
			term.Screenshot("candidates")
			term.Press(rig.Escape)
			const fifthWord = "shiyan5"
			usual := write(fifthWord)
			term.Wait("that word to be learnt, and to move up", func() bool { return write(fifthWord) != usual })
			switchKeyboard()
			term.Wait("Latin letters again", func() bool { return write("nihao") == "nihao" })
			term.endSession()

			begin()
			if got := write(fifthWord); got != usual {
				t.Errorf("the next patron is offered %q, want %q", got, usual)
			}
		})
	}
}

//go:build e2e

package boot

import (
	"image/color"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

var (
	loginColour = color.RGBA{0x1d, 0x51, 0x48, 0xff}
	coverColour = color.RGBA{0x14, 0x3b, 0x34, 0xff}
)

// The steps share one machine, since starting it takes a minute.
func TestKioskMachine(t *testing.T) {
	m, start := powerOn(t), time.Now()
	defer func() {
		if t.Failed() {
			m.look("failure")
			t.Logf("the load:\n%s", m.run("top -bn1 | head -n 17; grep . /proc/pressure/*"))
			t.Logf("the kiosk's logs:\n%s", m.run("tail -n 30 /var/lib/carrel/.xsession-errors /var/lib/carrel/data/carrel.log"))
		}
	}()
	for _, step := range []struct {
		name string
		take func()
	}{
		{"it boots into the login view", m.boot},
		{"no key leads out of a session", m.tryKeys},
		{"a patron opens a program", m.write},
		{"each kind of stick is written through, and ejected", m.useSticks},
		{"the sound card plays", m.playSound},
		{"a printer is discovered, and finishes after the ending", m.print},
		{"the death of the keyring leaves the session alone", m.killKeyring},
		{"sleep ends the session", m.sleep},
		{"a greedy page loses its tab, and the editor keeps its text", m.openGreedyPage},
		{"someone who types while processor and memory are short is left alone", m.typeUnderLoad},
		{"the death of the X server ends at the login view", m.killX},
		{"a power cut leaves nothing on the disk", m.cutPower},
		{"Exit leads to the greeter", m.exit},
	} {
		t.Logf("%s (at %.0f s)", step.name, time.Since(start).Seconds())
		step.take()
	}
}

func (m *machine) boot() {
	m.awaitShell()
	m.awaitLogin("boot")
	if report := m.doctor(); !strings.HasSuffix(report, "well") || !strings.Contains(report, "is in the keyring") ||
		!strings.Contains(report, "cgroups (memory, pids, cpu)") {
		m.Errorf("the doctor says:\n%s", report)
	}
}

// doctor asks until the kiosk answers in time, which on this processor it may not while it is busy.
func (m *machine) doctor() (report string) {
	m.Helper()
	m.await("the doctor", func() bool {
		report = m.run("carrel doctor && echo well")
		return !strings.Contains(report, "the kiosk did not answer")
	})
	return report
}

// tryKeys does so during a session, when Carrel holds no grab.
func (m *machine) tryKeys() {
	const whereWeAre = "fgconsole; pgrep -x Xorg"
	m.signIn()
	before := m.run(whereWeAre)
	m.press("ctrl-alt-f2", "ctrl-alt-backspace", "alt-sysrq-r", "alt-sysrq-k", "alt-sysrq-b", "ctrl-alt-delete")
	m.settle("keys")
	if after := m.run(whereWeAre); after != before || !m.is("active") {
		m.Fatalf("the console and the X server were %q, and are %q", before, after)
	}
}

func (m *machine) sleep() {
	m.run("systemctl suspend")
	m.await("sleep", func() bool { return strings.Contains(m.order("query-status", nil), "suspended") })
	m.order("system_wakeup", nil)
	m.awaitLogin("woken")
	m.await("the program to go", func() bool { return m.run("pgrep -x xterm") == "" })
	// The log names logind only where it could not be used.
	if log := m.run("cat /var/lib/carrel/data/carrel.log"); !strings.Contains(log, "reason=sleep") || strings.Contains(log, "logind") || strings.Contains(log, "ERROR") {
		m.Errorf("the log says:\n%s", log)
	}
}

func (m *machine) killX() {
	m.run("kill -KILL $(cat /tmp/.X0-lock)")
	m.awaitLogin("restarted")
}

func (m *machine) cutPower() {
	m.signIn()
	m.write()
	m.run("sync") // whatever was bound for the disk gets there
	m.order("system_reset", nil)
	if m.holdsEssay("disk") {
		m.Error("the patron's essay is on the disk")
	}
	m.awaitShell()
	m.awaitLogin("power cut")
}

func (m *machine) exit() {
	m.press("tab", "tab", "tab", "ret")
	m.settle("staff sign-in")
	m.enter("shelve9dewey")
	m.await("the staff area", func() bool { return !m.showsLogin("staff area") })
	m.settle("staff area")
	m.press("shift-tab", "ret")
	m.settle("exit")
	m.press("tab", "ret")
	m.await("the greeter", func() bool { return m.run("pgrep -f lightdm-gtk-greete[r]") != "" })
	m.settle("greeter")

	m.run("systemctl restart lightdm; rm /var/log/lightdm/*greeter*")
	m.awaitLogin("back")
	m.signIn()
}

// write opens the first program, which puts an essay in the patron's home.
func (m *machine) write() {
	m.settle("home")
	m.press("tab", "ret")
	m.await("the program", func() bool { return m.run("pgrep -x xterm") != "" })
	m.settle("program")
}

func (m *machine) holdsEssay(drive string) bool {
	return exec.Command("grep", "-qaF", "essay number 42", filepath.Join(*machineDir, drive)).Run() == nil
}

// settle gives the page time to draw, by the machine's clock, and takes a screenshot.
func (m *machine) settle(name string) {
	m.run("sleep 5")
	m.look(name)
}

func (m *machine) enter(text string) { m.press(append(strings.Split(text, ""), "ret")...) }

func (m *machine) is(state string) bool { return strings.HasPrefix(m.run("carrel status"), state) }

// colour returns that of a point which tells the login view, the cover and a session apart.
func (m *machine) colour(name string) color.Color {
	screen := m.look(name)
	return color.RGBAModel.Convert(screen.At(30, screen.Bounds().Dy()/2))
}

func (m *machine) showsLogin(name string) bool { return m.colour(name) == loginColour }

func (m *machine) awaitLogin(name string) {
	m.Helper()
	m.await("the login view", func() bool { return m.showsLogin(name) && m.is("locked") })
	if greeter := m.run("ls /var/log/lightdm | grep greeter"); greeter != "" {
		m.Fatalf("a greeter has run, and left %s", greeter)
	}
}

func (m *machine) signIn() {
	m.Helper()
	m.enter("21234000567890")
	m.enter("73915824")
	m.await("the home view", func() bool { return !m.showsLogin("home") && m.is("active") })
}

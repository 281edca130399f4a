//go:build e2e

package boot

import "strings"

// kioskProcesses prints the ids of what no patron's program and no keyring may take down.
const kioskProcesses = "pgrep -x Xorg; pgrep -f '^/usr/bin/carrel (run|window)'; pgrep -x WebKitWebProces"

func (m *machine) killKeyring() {
	const keyring, others = "pgrep -f '^gnome-keyring-daemon --foreground --unlock'", kioskProcesses + "; pgrep -x xterm"
	old, before := m.run(keyring), m.run(others)
	m.run("kill -KILL " + old)
	m.await("another keyring", func() bool { now := m.run(keyring); return now != "" && now != old })
	m.await("the key", func() bool { return strings.Contains(m.run("carrel doctor"), "is in the keyring") })
	m.await("the session", func() bool { return m.is("active") })
	if after := m.run(others); after != before {
		m.Fatalf("the kiosk and the patron's program were %q, and are %q", before, after)
	}
}

// openGreedyPage leaves the patron signed in.
func (m *machine) openGreedyPage() {
	const home, survivors = "/proc/$(pgrep -x mousepad)/root/home/patron", kioskProcesses + "; pgrep -x mousepad"
	m.signIn()
	m.settle("home")
	m.press("tab", "tab", "ret")
	m.awaitWindow("letter")
	m.enter("dear")
	before := m.run(survivors)

	// Root has no id in the sandbox, so it can own no file there.
	if refusal := m.run("setpriv --reuid carrel --regid carrel --clear-groups touch " + home + "/.browse"); refusal != "" {
		m.Fatal(refusal)
	}
	m.awaitWindow("Tab crash")
	m.Logf("the sandbox's cgroup:\n%s", m.run("cd /sys/fs/cgroup$(cut -d: -f3 /proc/$(pgrep -x mousepad)/cgroup) && grep . memory.max memory.peak memory.events"))
	if after := m.run(survivors); after != before || !m.is("active") {
		m.Fatalf("the kiosk and the editor were %q, and are %q; the status is %q", before, after, m.run("carrel status"))
	}

	m.windows("-a letter")
	m.settle("editor")
	m.press("ctrl-s")
	m.await("the editor to save its text", func() bool { return m.run("cat "+home+"/letter") == "dear" })
}

func (m *machine) windows(options string) string {
	return m.run("DISPLAY=:0 XAUTHORITY=/var/run/lightdm/root/:0 wmctrl " + options)
}

func (m *machine) awaitWindow(title string) {
	m.Helper()
	m.await("a window named "+title, func() bool {
		m.settle(title)
		return strings.Contains(m.windows("-l"), title)
	})
	m.settle(title)
}

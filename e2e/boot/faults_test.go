//go:build e2e

package boot

import (
	"strings"
	"time"
)

// kioskProcesses prints the ids of what no patron's program and no keyring may take down.
const kioskProcesses = "pgrep -x Xorg; pgrep -f '^/usr/bin/carrel (run|window)'; pgrep -x WebKitWebProces"

const (
	editorsHome = "/proc/$(pgrep -x mousepad)/root/home/patron"
	survivors   = kioskProcesses + "; pgrep -x mousepad"
)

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
	m.signIn()
	m.settle("home")
	m.press("tab", "tab", "ret")
	m.awaitWindow("letter")
	m.enter("dear")
	before := m.run(survivors)

	// Root has no id in the sandbox, so it can own no file there.
	if refusal := m.run("setpriv --reuid carrel --regid carrel --clear-groups touch " + editorsHome + "/.browse"); refusal != "" {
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
	m.await("the editor to save its text", func() bool { return m.run("cat "+editorsHome+"/letter") == "dear" })
}

// typeUnderLoad goes on with the letter for three idle timeouts. Meanwhile so little
// memory is left that programs' code is dropped and read again, and the one core is taken.
func (m *machine) typeUnderLoad() {
	const timeout = 30 * time.Second
	before := m.run(survivors)
	m.run("carrel settings set warn_before off; mkdir /run/ballast; mount -t tmpfs -o size=2G ballast /run/ballast")
	m.run("fallocate -l $(awk '/^MemAvailable/ { print $2 - 100000 }' /proc/meminfo)K /run/ballast/file")
	m.run("carrel settings set idle_timeout " + timeout.String())
	m.press("x")
	busy := m.run("for i in 1 2 3 4; do sh -c 'while :; do :; done' >/dev/null 2>&1 & printf '%s ' $!; done")

	typed := 1
	for start := time.Now(); time.Since(start) < 3*timeout; typed++ {
		m.press("x")
		if shown := m.colour("typing"); shown == coverColour || shown == loginColour {
			m.Fatalf("the editor was hidden after %v of typing", time.Since(start))
		}
		time.Sleep(time.Second)
	}
	m.Logf("the load:\n%s", m.run("kill "+busy+"; grep MemAvailable /proc/meminfo; grep . /proc/pressure/cpu /proc/pressure/memory; umount /run/ballast"))
	m.press("ctrl-s")
	m.run("carrel settings set idle_timeout 30m")
	if after := m.run(survivors); after != before || !m.is("active") {
		m.Fatalf("the kiosk and the editor were %q, and are %q; the status is %q", before, after, m.run("carrel status"))
	}
	// An X server that is late to a key's release repeats it.
	m.await("the editor to save every key", func() bool { return strings.Count(m.run("cat "+editorsHome+"/letter"), "x") >= typed })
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

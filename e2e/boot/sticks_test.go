//go:build e2e

package boot

import (
	"strings"
	"time"
)

func (m *machine) useSticks() {
	// Left to itself, the kernel would now write nothing.
	m.run("sysctl vm.dirty_writeback_centisecs=0")
	for _, name := range []string{"FAT", "EXFAT", "NTFS"} {
		folder := m.plugIn(name)
		if refusal := m.inside("cp draft " + folder); refusal != "" {
			m.Fatal(refusal)
		}
		saved := time.Now()
		m.await("the essay to reach "+name, func() bool { return m.holdsEssay(name) })
		m.Logf("the essay was on %s after %.1f s", name, time.Since(saved).Seconds())
		m.pullOut(name) // with no warning

		m.plugIn(name)
		if essay := m.inside("cat " + folder + "/draft"); essay != "essay number 42" {
			m.Fatalf("plugged in again, %s holds %q", name, essay)
		}
		m.eject(name, folder)
		m.pullOut(name)
	}
}

// eject is refused while a program in the sandbox has a file open.
func (m *machine) eject(name, folder string) {
	device := m.run("findmnt -no SOURCE " + folder)
	reader := m.inside("sleep 9999 <" + folder + "/draft >/dev/null 2>&1 & echo $!")
	// The bar's answers go after a few seconds, which this machine can miss.
	m.await("the refusal", func() bool {
		m.activate("Eject")
		return strings.Contains(m.page(""), "The stick is in use.")
	})
	m.look(name + " busy")
	m.inside("kill " + reader)
	m.activate("Eject")
	m.await(name+" to be unmounted", func() bool { return m.run("findmnt "+folder) == "" })
	m.run("sleep 2")
	m.look(name + " ejected")
	// The kernel refuses O_EXCL for a device that is mounted in any namespace.
	if held := m.run(`python3 -c 'import os; os.open("` + device + `", os.O_EXCL)'`); held != "" {
		m.Fatalf("%s is not released: %s", name, held)
	}
}

func (m *machine) plugIn(name string) (folder string) {
	folder = "/media/carrel/" + name
	m.order("human-monitor-command", map[string]any{"command-line": "drive_add 0 if=none,format=raw,id=" + name + ",file=" + name})
	m.order("device_add", map[string]any{"driver": "usb-storage", "id": "stick", "drive": name, "removable": true})
	m.await(name+" to mount", func() bool { return m.run("findmnt "+folder) != "" })
	return folder
}

func (m *machine) pullOut(name string) {
	m.order("device_del", map[string]any{"id": "stick"})
	m.await(name+" to go", func() bool {
		return !strings.Contains(m.run("ls /media/carrel /dev/disk/by-label"), name)
	})
}

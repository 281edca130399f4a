//go:build e2e

package boot

import "strings"

// print leaves the next patron signed in, with a program open.
func (m *machine) print() {
	const tray = "/var/tmp/tray"
	m.run("mkdir " + tray + "; setsid -f ippeveprinter -k -d " + tray + " -f application/pdf -c /bin/true Reading >/dev/null 2>&1")
	m.await("the printer to show in the sandbox", func() bool { return m.inside("lpstat -e") == "Reading" })
	if ports := m.run("grep -h ':0277 0*:0000 0A' /proc/net/tcp /proc/net/tcp6"); ports != "" {
		m.Errorf("something listens on port 631:\n%s", ports)
	}
	if report := m.doctor(); !strings.Contains(report, "patrons can print to Reading") {
		m.Errorf("the doctor says:\n%s", report)
	}

	m.run("cupsdisable Reading") // so that the job is still there at the ending
	if answer := m.inside("echo a letter | lp -d Reading"); !strings.HasPrefix(answer, "request id") {
		m.Fatal(answer)
	}
	m.run("carrel lock")
	m.awaitLogin("ended")
	m.signIn()
	m.write()
	if seen := m.inside("lpstat -W all -o"); seen != "" {
		m.Errorf("the next patron sees %s", seen)
	}
	m.run("cupsenable Reading")
	m.await("the letter", func() bool { return m.run("grep -l ^%PDF "+tray+"/* 2>/dev/null") != "" })
	m.await("the purge", func() bool { return m.run("lpstat -W all -o; ls /var/spool/cups | grep ^[cd]0") == "" })
}

package printing

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"carrel/backend/cupstest"
)

// A terminal is a service in its first visit, before a real CUPS with a slow printer.
type terminal struct {
	*testing.T
	*Service
	cups    CUPS
	socket  string
	server  cupstest.Server
	printer cupstest.Printer
}

func newTerminal(t *testing.T, keep bool) *terminal {
	t.Helper()
	m := &terminal{T: t, server: cupstest.Start(t)}
	m.printer = m.server.AddPrinter("slow")
	m.start(keep, time.Hour)
	t.Cleanup(func() { m.Close() })
	return m
}

func (m *terminal) start(keep bool, grace time.Duration) {
	m.cups, m.socket = Local(), Socket(filepath.Dir(m.server.Spool))
	m.Service = Start(Config{CUPS: m.cups, Socket: m.socket, SeenAs: m.socket, Keep: keep})
	m.SetGrace(grace)
	m.must(m.NextVisit())
}

func (m *terminal) must(err error) {
	m.Helper()
	if err != nil {
		m.Fatal(err)
	}
}

// try runs a script as a patron's program.
func (m *terminal) try(script string) (string, error) {
	cmd := exec.Command("sh", "-c", script)
	cmd.Env = append(os.Environ(), "CUPS_SERVER="+m.socket)
	output, err := cmd.CombinedOutput()
	return string(output), err
}

func (m *terminal) run(script string) string {
	m.Helper()
	output, err := m.try(script)
	if err != nil {
		m.Fatalf("%s: %v: %s", script, err, output)
	}
	return output
}

func (m *terminal) await(what string, done func() bool) {
	m.Helper()
	for limit := time.Now().Add(20 * time.Second); !done(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(limit) {
			m.Fatalf("gave up waiting for %s; the jobs are:\n%s", what, m.server.Run("lpstat", "-l", "-W", "all", "-o"))
		}
	}
}

func (m *terminal) startPrinting() {
	m.Helper()
	m.run("echo private | lp -t letter")
	m.await("the job to start", func() bool { return string(m.printer.Received(1)) == "private\n" })
}

// queue returns the names of all the jobs that CUPS remembers.
func (m *terminal) queue() string {
	var names []string
	for line := range strings.Lines(m.server.Run("lpstat", "-W", "all", "-o")) {
		names = append(names, strings.Fields(line)[0])
	}
	return strings.Join(names, " ")
}

func (m *terminal) awaitPurge() {
	m.Helper()
	m.await("the purge", func() bool {
		files, _ := filepath.Glob(m.server.Spool + "/[cd]0*")
		return m.queue() == "" && files == nil
	})
}

func (m *terminal) job() job {
	m.Helper()
	jobs, err := m.cups.jobs()
	if err != nil || len(jobs) != 1 {
		m.Fatalf("jobs = %v, %v", jobs, err)
	}
	return jobs[0]
}

func TestSentJobPrintsAfterTheEndingAndIsThenPurged(t *testing.T) {
	m := newTerminal(t, false)
	m.startPrinting()
	m.must(m.NextVisit())
	m.await("the mark", func() bool { return m.job().ended != 0 })
	m.printer.Finish(1)
	if m.awaitPurge(); !m.printer.Printed(1) {
		t.Error("the job was not printed")
	}
}

func TestJobIsCancelledCleanlyWhenItsGraceIsOver(t *testing.T) {
	m := newTerminal(t, false)
	m.startPrinting()
	m.run("echo waiting | lp; echo held | lp -H hold")
	m.SetGrace(0)
	m.must(m.NextVisit())
	if m.awaitPurge(); !m.printer.Ejected(1) {
		t.Error("the job was killed in mid-page")
	}
}

func TestNextRunPurgesWhatTheLastOneLeft(t *testing.T) {
	m := newTerminal(t, false)
	m.startPrinting()
	m.must(m.NextVisit())
	if m.Close(); m.job().ended == 0 {
		t.Error("the job does not say when its visit ended")
	}
	m.start(false, time.Hour)
	m.printer.Finish(1)
	if m.awaitPurge(); !m.printer.Printed(1) {
		t.Error("the job was not printed")
	}
}

func TestOnlyPastVisitsJobsAreSwept(t *testing.T) {
	m := newTerminal(t, false)
	m.run("echo | lp -d front-desk -o " + StaffOption + "; echo | lp -d front-desk -o " + strings.ToUpper(StaffOption))
	m.server.Run("lp", "-d", "front-desk", "/etc/passwd") // as from the desktop
	m.server.Run("lp", "-d", "front-desk", "-o", StaffOption, "/etc/passwd")
	m.must(m.NextVisit())
	m.run("echo | lp -d front-desk")
	m.SetGrace(0)
	m.await("the sweep", func() bool { return strings.Count(m.queue(), " ") <= 1 })
	if active := m.server.Run("lpstat", "-o"); !strings.Contains(active, "front-desk-4 ") || !strings.Contains(active, "front-desk-5 ") {
		t.Errorf("staff's job and the present visit's should be left:\n%s", active)
	}
}

func TestBorrowedPrintersKeepTheirJobs(t *testing.T) {
	m := newTerminal(t, true)
	m.startPrinting()
	m.SetGrace(0)
	m.must(m.NextVisit())
	if m.Close(); m.job().state >= cancelled {
		t.Error("the job was cancelled")
	}
	m.start(true, 0)
}

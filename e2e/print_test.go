//go:build e2e

package e2e

import (
	"bytes"
	"os"
	"strings"
	"testing"
	"time"

	"carrel/backend/cupstest"
	"carrel/e2e/rig"
	"carrel/internal/printing"
)

// printWithDialog accepts a program's print dialog as it opens, with the default printer chosen.
func (term *terminal) printWithDialog(name string, printer cupstest.Printer, job int) {
	term.t.Helper()
	term.Press(rig.Control, 'p')
	term.Wait(name+"'s job", func() bool {
		time.Sleep(2 * time.Second) // the dialog ignores Enter until it has drawn its preview
		if printer.Received(job) != nil {
			return true
		}
		term.Screenshot(name)
		term.Press(rig.Enter)
		return false
	})
	if document := printer.Received(job); !bytes.HasPrefix(document, []byte("%PDF")) || !bytes.Contains(document, []byte("%%EOF")) {
		term.t.Fatalf("%s printed %d bytes that are no whole PDF", name, len(document))
	}
}

func TestPrintSignOutAndWalkToThePrinter(t *testing.T) {
	cups := cupstest.Start(t) // which sets a variable, so the test cannot be parallel
	printer := cups.AddPrinter("reading-room")
	b := &browsing{terminal: &terminal{Rig: rig.New(t), t: t}}
	b.Setenv("CUPS_SERVER", os.Getenv("CUPS_SERVER"))
	b.setUp()
	b.site = b.StartSite()
	b.set("workspace.template", b.site.Template)
	b.Run("", "programs", "add", "Search", "--", b.site.URL)
	b.Run("", "programs", "add", "Writer", "--", "lowriter")
	b.Start("run")
	queue := func() string { return cups.Run("lpstat", "-W", "all", "-o") }

	b.signIn()
	b.openSite()
	b.printWithDialog("firefox", printer, 1)
	b.Run("", "lock")
	b.signIn() // while it prints
	printer.Finish(1)
	b.Wait("the first job to be printed and purged", func() bool { return printer.Printed(1) && queue() == "" })

	b.Click(rig.Button, "Writer")
	b.Find(rig.Button, "Home")
	b.WaitEditor()
	b.printWithDialog("writer", printer, 2)
	cups.Run("lp", "-d", "front-desk", "-o", printing.StaffOption, "/etc/passwd")
	b.set("print.grace", "2s")
	b.Run("", "lock")
	b.Wait("the second job to be cancelled and purged", func() bool { return printer.Ejected(2) && !strings.Contains(queue(), "reading-room") })
	if left := queue(); !strings.HasPrefix(left, "front-desk-3 ") {
		t.Errorf("staff's job is gone, and the queue is %q", left)
	}
}

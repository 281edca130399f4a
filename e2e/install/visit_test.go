//go:build e2e

package install

import (
	"archive/zip"
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"carrel/backend/cupstest"
	"carrel/e2e/rig"
)

// TestWholeVisit needs a machine on which `kiosk enable` has run.
func TestWholeVisit(t *testing.T) {
	r := kioskScreen(t)
	cups := cupstest.Start(t)
	printer := cups.AddPrinter("reading-room")
	r.Setenv("CUPS_SERVER", os.Getenv("CUPS_SERVER"))
	speakers := r.StartSpeakers()
	template := r.StartSite().Template // which keeps Firefox on loopback
	keepWordFormat(t, template)
	r.Run("", "settings", "set", "workspace.template", template)
	r.Run("", "programs", "add", "Council", "--", startCouncil(t))
	r.Run("", "programs", "add", "LibreOffice Writer")
	startSession(r)
	// Programs drop keys for a moment after their window appears.
	pressUntil := func(what string, done func() bool, keys ...rig.Key) {
		t.Helper()
		r.Wait(what, func() bool {
			r.Press(keys...)
			for limit := time.Now().Add(12 * time.Second); !done() && time.Now().Before(limit); {
				time.Sleep(100 * time.Millisecond)
			}
			return done()
		})
		r.Screenshot(what)
	}
	titled := func(text string) func() bool { return func() bool { return strings.Contains(r.Title(), text) } }
	openSite := func() {
		t.Helper()
		r.SignIn(card, pin)
		r.Click(rig.Button, "Council")
		r.WaitTitle("Parking permits")
	}

	openSite()
	pressUntil("the tone", func() bool { return speakers.Peak(time.Second/2) > 0.005 }, 'p')
	r.Click(rig.Button, "Step away")
	speakers.AwaitSilence()
	r.Fill(rig.PasswordField, "PIN", pin+"\n")
	speakers.AwaitSound()

	r.WaitTitle("Parking permits")
	pressUntil("the download", func() bool { return len(downloads()) > 0 }, 'd')
	pressUntil("the list of downloads", titled("Library"), rig.Control, 'Y')
	r.Press(rig.Enter)
	r.WaitTitle("LibreOffice Writer")
	r.WaitTitle("permit.docx")
	r.Wait("the form to be filled in and saved", func() bool {
		r.Type("AB12CDE ")
		r.Press(rig.Control, 's')
		time.Sleep(3 * time.Second)
		return strings.Contains(savedForm(), "AB12CDE")
	})
	pressUntil("the print dialog", titled("Print"), rig.Control, 'p')
	pressUntil("the job", func() bool { return bytes.Contains(printer.Received(1), []byte("%%EOF")) }, rig.Enter)

	r.Click(rig.Button, "My files")
	r.WaitTitle("Thunar")
	r.Screenshot("my files")
	r.Click(rig.Button, "Sign out")
	r.WaitText("save it to a USB stick")
	r.Screenshot("leaving")
	r.Press(rig.Tab)
	r.Press(rig.Enter)
	r.WaitText("You have signed out.")
	speakers.AwaitSilence()

	openSite() // the next patron, while the form prints; the site has forgotten the last
	if left := downloads(); len(left) > 0 || printer.Ejected(1) {
		t.Errorf("the next patron finds %v; the job was cancelled: %v", left, printer.Ejected(1))
	}
	printer.Finish(1)
	r.Wait("the job to be printed and purged", func() bool { return printer.Printed(1) && cups.Run("lpstat", "-W", "all", "-o") == "" })
}

// keepWordFormat has Writer save without asking about the format, as each version asks in its own way.
func keepWordFormat(t *testing.T, template string) {
	const answer = `<oor:items xmlns:oor="http://openoffice.org/2001/registry"><item oor:path="/org.openoffice.Office.Common/Save/Document">
<prop oor:name="WarnAlienFormat" oor:op="fuse"><value>false</value></prop></item></oor:items>`
	profile := filepath.Join(template, ".config/libreoffice/4/user")
	if err := errors.Join(os.MkdirAll(profile, 0o700), os.WriteFile(filepath.Join(profile, "registrymodifications.xcu"), []byte(answer), 0o600)); err != nil {
		t.Fatal(err)
	}
}

// downloads lists the forms that any program can see.
func downloads() []string {
	found, _ := filepath.Glob("/proc/[0-9]*/root/home/patron/Downloads/*.docx")
	return found
}

// savedForm returns the XML of the form's text, or "".
func savedForm() string {
	for _, path := range downloads() {
		if document, err := zip.OpenReader(path); err == nil {
			defer document.Close()
			text, _ := fs.ReadFile(document, "word/document.xml")
			return string(text)
		}
	}
	return ""
}

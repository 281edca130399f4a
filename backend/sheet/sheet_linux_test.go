package sheet

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"carrel/backend/auth"
	"carrel/backend/cupstest"
	"carrel/internal/printing"
)

func TestSheetReachesTheDefaultPrinterWhole(t *testing.T) {
	cups := cupstest.Start(t)
	pdf, err := PDF("Βιβλιοθήκη (East)", make([]auth.Ticket, columns*rows+1))
	if err != nil || !bytes.Contains(pdf, []byte("/Count 2\n")) {
		t.Fatalf("one pass more than a page holds did not make two pages: %v", err)
	}
	if err := Print(pdf); err != nil {
		t.Fatal(err)
	}
	if err := printing.Local().PurgeAll(); err != nil { // as when a session ends
		t.Fatal(err)
	}
	if spooled, err := os.ReadFile(cups.Spool + "/d00001-001"); !bytes.Equal(spooled, pdf) {
		t.Errorf("the printer got %d of %d bytes: %v", len(spooled), len(pdf), err)
	}
}

func TestPrintSaysWhatIsMissing(t *testing.T) {
	t.Setenv("CUPS_SERVER", t.TempDir()+"/socket")
	if err := Print(nil); err == nil || !strings.Contains(err.Error(), "set a default printer") {
		t.Errorf("without a printer: %v", err)
	}
	t.Setenv("PATH", t.TempDir())
	if err := Print(nil); err == nil || !strings.Contains(err.Error(), "no CUPS") {
		t.Errorf("without CUPS: %v", err)
	}
}

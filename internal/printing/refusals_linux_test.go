package printing

import (
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/OpenPrinting/goipp"
)

// refusingCUPS forbids everything, and passes on what follows each request.
func refusingCUPS(t *testing.T) (CUPS, <-chan string) {
	t.Helper()
	socket, documents := filepath.Join(t.TempDir(), "s"), make(chan string, 9)
	listener, err := net.Listen("unix", socket)
	if err != nil {
		t.Fatal(err)
	}
	server := &http.Server{Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, _ = decode(r.Body)
		document, _ := io.ReadAll(r.Body)
		documents <- string(document)
		_ = goipp.NewResponse(goipp.DefaultVersion, goipp.StatusErrorForbidden, 1).Encode(w)
	})}
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(func() { _ = server.Close() })
	return CUPS{Address: socket}, documents
}

func TestRefusalToListJobsIsNotTakenForAnEmptyQueue(t *testing.T) {
	cups, _ := refusingCUPS(t)
	if err := cups.PurgeAll(); err == nil || !strings.Contains(err.Error(), "forbidden") {
		t.Errorf("PurgeAll = %v", err)
	}
}

func TestOnlyPrintingCarriesADocumentToCUPS(t *testing.T) {
	cups, documents := refusingCUPS(t)
	for op, want := range map[goipp.Op]string{goipp.OpPrintJob: "more", goipp.OpSendDocument: "more", goipp.OpGetJobs: ""} {
		if _, err := newVisit(cups, "").forward(t.Context(), cups.request(op, allPrinters()), strings.NewReader("more")); err != nil {
			t.Fatal(err)
		}
		if got := <-documents; got != want {
			t.Errorf("%s was followed by %q, want %q", op, got, want)
		}
	}
}

func TestSocketsFolderIsPrivate(t *testing.T) {
	socket := Socket(t.TempDir())
	s := Start(Config{Socket: socket, Keep: true})
	defer s.Close()
	if err := s.NextVisit(); err != nil {
		t.Fatal(err)
	}
	if info, err := os.Stat(filepath.Dir(socket)); err != nil || info.Mode().Perm() != 0o700 {
		t.Errorf("the folder is %v, %v", info, err)
	}
}

func TestServiceThatHadNoVisitCancelsNothing(t *testing.T) {
	m := newTerminal(t, true)
	m.run("echo | lp -d front-desk")
	if Start(Config{CUPS: m.cups}).Close(); m.job().state >= cancelled {
		t.Error("the job was cancelled")
	}
}

package printing

import (
	"bytes"
	"crypto/rand"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/OpenPrinting/goipp"
)

const slowURI = "ipp://localhost/printers/slow"

// program returns the service as a patron's program sees it.
func (m *terminal) program() CUPS { return CUPS{Address: m.socket, account: "root"} }

func (m *terminal) status(request *goipp.Message) goipp.Status {
	m.Helper()
	reply, err := m.program().send(m.Context(), request, nil)
	m.must(err)
	return goipp.Status(reply.Code)
}

func TestVisitPrintsListsAndCancelsItsOwnJobs(t *testing.T) {
	m := newTerminal(t, true)
	if got := m.run("lpstat -l -e"); strings.Contains(got, "localhost") {
		t.Fatalf("programs are sent to CUPS's port:\n%s", got)
	}
	document, file := bytes.Repeat([]byte(rand.Text()), 200_000), t.TempDir()+"/thesis"
	m.must(os.WriteFile(file, document, 0o600))
	if got := m.run("lpstat -e; lpoptions -p slow -l; lp -U someone-else " + file + "; lpstat -o"); !strings.Contains(got, "front-desk\nslow\nPageSize") || !strings.Contains(got, "\nslow-1 ") {
		t.Errorf("the program saw:\n%s", got)
	}
	m.await("the whole document", func() bool { return bytes.Equal(m.printer.Received(1), document) })
	if _, err := os.Stat(m.server.Spool + "/a00001"); err == nil {
		t.Error("the job has credentials, with which a discovered printer fails")
	}
	if m.run("cancel slow-1"); m.job().state != cancelled {
		t.Error("the job was not cancelled in the account's name")
	}
}

func TestOtherJobsCannotBeSeenOrTouched(t *testing.T) {
	m := newTerminal(t, true)
	m.startPrinting()
	m.server.Run("lp", "-o", StaffOption, "/etc/passwd")
	m.must(m.NextVisit())
	m.run("echo mine | lp")
	if got := m.run("lpstat -W all -o"); !strings.HasPrefix(got, "slow-3 ") || strings.Count(got, "\n") != 1 {
		t.Errorf("the next patron sees:\n%s", got)
	}
	jobID := func(id int) goipp.Attribute {
		return goipp.MakeAttribute("job-id", goipp.TagInteger, goipp.Integer(id))
	}
	for _, op := range []goipp.Op{goipp.OpGetJobAttributes, goipp.OpCancelJob, goipp.OpSendDocument, goipp.OpCloseJob} {
		for id := range 3 { // to CUPS, 0 is the job that is printing
			for _, request := range []*goipp.Message{m.cups.request(op, jobURI(id)), m.cups.request(op, printerURI(slowURI), jobID(id))} {
				if got := m.status(request); got != goipp.StatusErrorNotFound {
					t.Errorf("%s of job %d: %s", op, id, got)
				}
			}
		}
	}
	// A request that names two jobs acts on the one that was checked.
	m.status(m.cups.request(goipp.OpCancelJob, jobURI(3), printerURI(slowURI), jobID(1)))
	if got := m.server.Run("lpstat", "-o"); strings.Count(got, "\n") != 2 || strings.Contains(got, "slow-3") {
		t.Errorf("the jobs that go on are:\n%s", got)
	}
}

func TestOnlyPrintingIsOffered(t *testing.T) {
	m := newTerminal(t, true)
	m.startPrinting()
	for _, op := range []goipp.Op{
		goipp.OpCupsGetDocument, goipp.OpCancelMyJobs, goipp.OpPurgeJobs, goipp.OpRestartJob, goipp.OpSetJobAttributes,
		goipp.OpPausePrinter, goipp.OpCupsAddModifyPrinter, goipp.OpCupsCreateLocalPrinter, goipp.OpCreatePrinterSubscriptions,
	} {
		if got := m.status(m.cups.request(op, printerURI(slowURI))); got != goipp.StatusErrorForbidden {
			t.Errorf("%s: %s", op, got)
		}
	}
	long, err := m.cups.request(goipp.OpCupsGetPrinters, allPrinters(), name("a", strings.Repeat("a", 32000)), name("b", strings.Repeat("b", 32000)), name("c", strings.Repeat("c", 2000))).EncodeBytes()
	m.must(err)
	for _, test := range []struct {
		method, path, body string
		want               int
	}{
		{http.MethodGet, "/printers/slow.ppd", "", http.StatusOK},
		{http.MethodGet, "/printers/absent.ppd", "", http.StatusNotFound},
		{http.MethodGet, "/jobs", "", http.StatusForbidden},
		{http.MethodGet, "/printers/slow?.ppd", "", http.StatusForbidden},
		{http.MethodGet, "/printers/slow%3F.ppd", "", http.StatusForbidden},
		{http.MethodGet, "/admin/conf/cupsd.conf", "", http.StatusForbidden},
		{http.MethodPut, "/printers/slow.ppd", "", http.StatusForbidden},
		{http.MethodPost, "/jobs", "OP=cancel-job", http.StatusBadRequest},
		{http.MethodPost, "/", string(long), http.StatusBadRequest},
	} {
		response, err := m.program().roundTrip(t.Context(), test.method, test.path, strings.NewReader(test.body))
		if m.must(err); response.Body.Close() != nil || response.StatusCode != test.want {
			t.Errorf("%s %s: %s", test.method, test.path, response.Status)
		}
	}
}

func TestHalfSentJobsAreDropped(t *testing.T) {
	m := newTerminal(t, false)
	for range 2 {
		m.status(m.cups.request(goipp.OpCreateJob, printerURI(slowURI)))
	}
	for _, request := range []*goipp.Message{
		m.cups.request(goipp.OpSendDocument, jobURI(2), yes("last-document")), m.cups.request(goipp.OpPrintJob, printerURI(slowURI)),
	} {
		encoded, err := request.EncodeBytes()
		m.must(err)
		conn, err := net.Dial("unix", m.socket)
		m.must(err)
		defer conn.Close()
		// More than the sockets hold, so that CUPS has begun to store it.
		half := string(encoded) + strings.Repeat("half\n", 1<<20)
		_, err = fmt.Fprintf(conn, "POST / HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n", len(half), half)
		m.must(err)
	}
	m.must(m.NextVisit())
	m.awaitPurge()
	m.await("the halves to go", func() bool {
		files, _ := os.ReadDir(m.server.Spool)
		return len(files) == 0
	})
	if m.printer.Received(2) != nil || m.printer.Received(3) != nil {
		t.Error("half a document was printed")
	}
}

func TestVisitBeginsAtOnceThoughCUPSHangs(t *testing.T) {
	dir := t.TempDir()
	hung, err := net.Listen("unix", dir+"/s")
	if err != nil {
		t.Fatal(err)
	}
	m := &terminal{T: t, socket: dir + "/p", Service: Start(Config{CUPS: CUPS{Address: dir + "/s"}, Socket: dir + "/p"})}
	defer m.Close()
	m.must(m.NextVisit())
	asking, err := hung.Accept()
	m.must(err)
	began := readClocks()
	if m.must(m.NextVisit()); readClocks().boot-began.boot > patience/2 {
		t.Error("the next visit waited for CUPS")
	}
	_, _ = hung.Close(), asking.Close()
	if got := m.status(m.cups.request(goipp.OpCupsGetPrinters, allPrinters())); got != goipp.StatusErrorServiceUnavailable {
		t.Errorf("without CUPS: %s", got)
	}
}

// FuzzRewrite wants no request to reach CUPS that names another's job or account, or bears a false mark.
func FuzzRewrite(f *testing.F) {
	v := newVisit(CUPS{account: "kiosk"}, "")
	v.jobs.Store(7, true)
	for op := range operations {
		request := CUPS{account: "root"}.request(op, jobURI(7), keywords("job-ids", "1"), name("job-id", "1"))
		request.Job.Add(yes(StaffOption))
		seed, _ := request.EncodeBytes()
		f.Add(seed)
	}
	f.Add([]byte("\x02\x00\x00\x02\x00\x00\x00\x01\x01\x7f\x00\x01a\x00\x04\x00\x00\x00\x03\x03"))
	f.Fuzz(func(t *testing.T, data []byte) {
		asked, err := decode(bytes.NewReader(data))
		if err != nil {
			return
		}
		request, _ := v.rewrite(asked)
		if request == nil || request.Encode(io.Discard) != nil {
			return
		}
		a := request.Operation
		if uri := text(a, "job-uri"); uri != "" && uri != "ipp://localhost/jobs/7" || text(a, "job-id")+text(a, "job-ids") != "" ||
			text(a, "requesting-user-name") != "kiosk" || text(request.Job, StaffOption) != "" {
			t.Errorf("CUPS gets %v", request)
		}
	})
}

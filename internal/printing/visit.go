package printing

import (
	"context"
	"crypto/rand"
	"io"
	"log/slog"
	"net"
	"net/http"
	"regexp"
	"sync"

	"github.com/OpenPrinting/goipp"
	"golang.org/x/net/netutil"
)

// Programs are served by the process that holds the lock, so what they can make it keep is bounded.
const (
	mostConnections = 128
	longestRequest  = 64 << 10 // without its document
)

// descriptionPath matches where CUPS keeps a printer's PPD file.
var descriptionPath = regexp.MustCompile(`^/(printers|classes)/[^/?#]+\.ppd$`)

// A visit is the print server that one patron's programs see.
type visit struct {
	id     string
	cups   CUPS
	socket string // as programs see it
	server http.Server
	jobs   sync.Map     // has the ids of those that it made
	busy   sync.RWMutex // read-locked by each request
}

func newVisit(cups CUPS, socket string) *visit {
	v := &visit{id: rand.Text(), cups: cups, socket: socket}
	v.server.Handler, v.server.MaxHeaderBytes = v, longestRequest
	v.server.ErrorLog = slog.NewLogLogger(slog.DiscardHandler, 0) // or a program could fill the log
	return v
}

func (v *visit) serve(listener net.Listener) {
	_ = v.server.Serve(netutil.LimitListener(listener, mostConnections)) // it ends by being closed
}

// awaitRequests returns once CUPS has answered all that was passed on. Close the server first.
func (v *visit) awaitRequests() {
	v.busy.Lock()
	defer v.busy.Unlock()
}

func (v *visit) owns(id int) bool {
	_, found := v.jobs.Load(id)
	return found
}

func (v *visit) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	v.busy.RLock()
	defer v.busy.RUnlock()
	switch {
	case r.Method == http.MethodPost:
		v.serveIPP(w, r)
	case r.Method == http.MethodGet && descriptionPath.MatchString(r.URL.Path):
		v.serveDescription(w, r)
	default:
		http.Error(w, "Only printing is offered here.", http.StatusForbidden)
	}
}

func (v *visit) serveDescription(w http.ResponseWriter, r *http.Request) {
	response, err := v.cups.roundTrip(r.Context(), http.MethodGet, r.URL.EscapedPath(), nil)
	if err == nil {
		defer response.Body.Close()
	}
	if err != nil || response.StatusCode != http.StatusOK {
		http.NotFound(w, r)
		return
	}
	w.Header().Set("Content-Type", "application/vnd.cups-ppd")
	_, _ = io.Copy(w, response.Body) // the program may have gone
}

func (v *visit) serveIPP(w http.ResponseWriter, r *http.Request) {
	asked, err := decode(io.LimitReader(r.Body, longestRequest))
	if err != nil {
		http.Error(w, "This is not an IPP request of at most 64 KB.", http.StatusBadRequest)
		return
	}
	request, status := v.rewrite(asked)
	var reply []byte
	if request != nil {
		// A job that CUPS has whole must not be cut off by the ending. One that it has not fails in reading.
		if reply, err = v.forward(context.WithoutCancel(r.Context()), request, r.Body); err != nil {
			status = goipp.StatusErrorServiceUnavailable
		}
	}
	if status != goipp.StatusOk {
		refusal := goipp.NewResponse(asked.Version, status, asked.RequestID)
		refusal.Operation = preamble()
		reply, _ = refusal.EncodeBytes() // it has nothing that could fail
	}
	_, _ = io.Copy(io.Discard, r.Body) // programs read no reply before they have sent everything
	w.Header().Set("Content-Type", goipp.ContentType)
	_, _ = w.Write(reply)
}

// forward returns as much of CUPS's reply as the visit may see.
func (v *visit) forward(ctx context.Context, request *goipp.Message, rest io.Reader) ([]byte, error) {
	op := goipp.Op(request.Code)
	if op != goipp.OpPrintJob && op != goipp.OpSendDocument {
		rest = nil
	}
	reply, err := v.cups.send(ctx, request, rest)
	if err != nil {
		return nil, err
	}
	v.review(operations[op], reply)
	return reply.EncodeBytes()
}

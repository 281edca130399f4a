package console

import (
	"errors"
	"io"
	"net"
	"net/http"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"
	"golang.org/x/time/rate"

	"carrel/backend/internal/problem"
	"carrel/backend/invalid"
)

// The limits of one hub's console.
const (
	largestBody   = 64 << 10
	largestList   = 1 << 20 // of terminals, or of settings with a logo
	largestLogo   = 512 << 10
	largestUpload = 256 << 20
	largestHeader = 16 << 10

	mostConnections    = 1024
	mostFromOneAddress = 512 // a proxy, or a branch behind one router
	mostStreams        = 256
	mostStreamsOfOne   = 16 // session
	mostUploads        = 4
	mostReports        = 4
	mostAddresses      = 10_000 // whose rates are remembered

	// patience is for a request to arrive, and for a stream's reader to take an event.
	patience      = 20 * time.Second
	longestAnswer = 2 * time.Minute
	longestUpload = 15 * time.Minute
)

type limits struct {
	requests, signIns rates
	// reports each hold one of the database's few connections for long.
	reports *semaphore.Weighted
}

func newLimits() *limits {
	return &limits{requests: rates{perSecond: 500, burst: 2000}, signIns: rates{perSecond: 2, burst: 30}, reports: semaphore.NewWeighted(mostReports)}
}

// rates limits each address on its own.
type rates struct {
	perSecond rate.Limit
	burst     int

	mu sync.Mutex
	by map[string]*rate.Limiter
}

func (r *rates) allow(remote string, now time.Time) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	address := hostOf(remote)
	if r.by[address] == nil {
		if r.by == nil || len(r.by) >= mostAddresses { // refusing the newcomer instead would let a crowd lock staff out
			r.by = make(map[string]*rate.Limiter)
		}
		r.by[address] = rate.NewLimiter(r.perSecond, r.burst)
	}
	return r.by[address].AllowN(now, 1)
}

func hostOf(address string) string {
	host, _, _ := net.SplitHostPort(address)
	return host
}

// receive copies a request's body of at most limit bytes, and refuses at once one that says it is larger.
func (who caller) receive(to io.Writer, limit int64, tooLarge string) error {
	if who.request.ContentLength > limit {
		return problem.Refuse("too_large", "%s", tooLarge)
	}
	from := &failingReader{Reader: http.MaxBytesReader(who.response, who.request.Body, limit)}
	_, err := io.Copy(to, from)
	if _, over := errors.AsType[*http.MaxBytesError](err); over {
		return problem.Refuse("too_large", "%s", tooLarge)
	} else if from.err != nil {
		return invalid.Field("file", "the upload broke off: send the file again")
	}
	return err
}

// failingReader tells the errors of a copy's reader from those of its writer.
type failingReader struct {
	io.Reader
	err error
}

func (r *failingReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if err != io.EOF {
		r.err = err
	}
	return n, err
}

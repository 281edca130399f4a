//go:build e2e && linux

package proof

import (
	"bufio"
	"bytes"
	"io"
	"net/http"
	"strings"
	"testing"
	"time"
)

// A side is the hub or the baseline, with its terminals and one member of staff.
type side interface {
	// command returns the time from staff's request to a terminal's having the command.
	command(b *testing.B, terminal int) time.Duration
	// event returns the time from something happening at a terminal to the board's showing it.
	event(b *testing.B, terminal int) time.Duration
}

// pause lets a server finish what follows a command or an event, so that neither side pays for the other.
const pause = 3 * time.Millisecond

// A desk is a browser at a console.
type desk struct {
	url, token string
	board      chan shown
}

// shown is one event of the board's stream.
type shown struct {
	data []byte
	at   time.Time
}

func (d *desk) request(t testing.TB, method, path, body string) *http.Response {
	request, err := http.NewRequestWithContext(t.Context(), method, d.url+path, strings.NewReader(body))
	must(t, err)
	request.Header = http.Header{"Content-Type": {"application/json"}, "Authorization": {"Bearer " + d.token}}
	answer, err := http.DefaultClient.Do(request)
	must(t, err)
	if answer.StatusCode >= http.StatusMultipleChoices {
		said, _ := io.ReadAll(answer.Body)
		t.Fatalf("%s %s: %s: %s", method, path, answer.Status, said)
	}
	return answer
}

func (d *desk) post(t testing.TB, path, body string) []byte {
	answer := d.request(t, http.MethodPost, path, body)
	defer answer.Body.Close()
	said, err := io.ReadAll(answer.Body)
	must(t, err)
	return said
}

func (d *desk) openBoard(t testing.TB) {
	stream := d.request(t, http.MethodGet, "/events", "").Body
	d.board = make(chan shown, 100_000)
	go func() {
		defer stream.Close()
		lines := bufio.NewScanner(stream)
		for lines.Buffer(nil, 16<<20); lines.Scan(); {
			if data, ok := bytes.CutPrefix(lines.Bytes(), []byte("data: ")); ok {
				d.board <- shown{bytes.Clone(data), time.Now()}
			}
		}
	}()
}

func receive[T any](t testing.TB, what string, from <-chan T) (value T) {
	select {
	case value = <-from:
	case <-time.After(patience):
		t.Fatalf("gave up waiting for %s", what)
	}
	return value
}

package console

import (
	"bufio"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/accounts"
	"carrel/backend/internal/hub/hubtest"
	"carrel/backend/internal/hub/wire"
)

type events struct {
	t     testing.TB
	lines *bufio.Reader
}

func newEvents(t testing.TB, r io.Reader) events { return events{t, bufio.NewReader(r)} }

func (e events) data() (data string, open bool) {
	for {
		line, err := e.lines.ReadString('\n')
		if data, ok := strings.CutPrefix(line, "data: "); ok || err != nil {
			return data, err == nil
		}
	}
}

// next returns the next event in a few words.
func (e events) next() string {
	data, open := e.data()
	if !open {
		return "closed"
	}
	var event roomEvent
	must(0, json.Unmarshal([]byte(data), &event))
	var words []string
	if event.Whole {
		words = append(words, "whole")
	}
	for _, t := range event.Terminals {
		words = append(words, t.Name+" "+t.State)
	}
	for range event.Removed {
		words = append(words, "removed")
	}
	for _, o := range event.Outcomes {
		words = append(words, o.Terminal+" "+string(o.State))
	}
	if event.Problem != nil {
		words = append(words, event.Problem.Code)
	}
	return strings.Join(words, ", ")
}

func (e events) expect(want ...string) {
	e.t.Helper()
	for _, one := range want {
		if got := e.next(); got != one {
			e.t.Fatalf("got the event %q, want %q", got, one)
		}
	}
}

func (c client) watch(query string) events {
	server := httptest.NewServer(c.f.handler)
	c.f.Cleanup(server.Close)
	r := c.request("GET /events"+query, nil)
	r.URL.Host = server.Listener.Addr().String()
	r.RequestURI = ""
	got := must((&http.Client{Timeout: 2 * time.Minute}).Do(r))
	c.f.Cleanup(func() { _ = got.Body.Close() })
	return newEvents(c.f.TB, got.Body)
}

func TestStreamHasOnlyOnesBranchesFromAnyHub(t *testing.T) {
	onEachDatabase(t, func(f *fixture) {
		other, ctx := f.another(), f.Context()
		all, main, east := other.as("desk all").watch(""), other.as("desk Main").watch(""), f.as("desk all").watch("?branch=East")
		all.expect("whole, B locked, A locked")
		main.expect("whole, A locked")
		east.expect("whole, B locked")

		f.seatGuest("B", "first")
		all.expect("B active")
		east.expect("B active")
		sent := decode[[]hub.Outcome](f.as("desk East").do("POST /commands", `{"kind": "add_time", "seconds": 60, "targets": [{"terminal": "B", "visit": "seen"}]}`))
		waiting := must(f.hub.Commands(ctx, f.links["B"]))[0]
		same(f, []any{waiting.Visit, waiting.Time}, []any{"seen", time.Minute})
		must(0, f.hub.Answered(ctx, f.links["B"], "never sent", nil))
		must(0, f.hub.Answered(ctx, f.links["B"], sent[0].ID, errors.New("another visit is running")))
		all.expect("B failed")
		east.expect("B failed")

		must(0, f.operator.MoveTerminal(ctx, "B", "B", "Public"))
		main.expect("B active")
		east.expect("removed")
		must(0, f.operator.Revoke(ctx, "A"))
		main.expect("removed")
		f.join("C", "Kids")
		east.expect("C locked")
	})
}

func TestStreamEndsWithItsSessionOrRights(t *testing.T) {
	onEachDatabase(t, func(f *fixture) {
		ctx, elsewhere := f.Context(), accounts.Manage(hubtest.Another(f.TB, f.hub), hub.Operator)
		open := func(c client) events {
			stream := c.watch("?branch=Main")
			stream.expect("whole, A locked")
			return stream
		}
		leaving := f.as("desk Main leaving")
		left, removed, reset := open(leaving), open(f.as("desk Main removed")), open(f.as("desk Main reset"))
		moved, idle := open(f.as("desk Main moved")), open(f.as("desk Main idle"))

		leaving.do("DELETE /session", "").ok()
		left.expect("signed_out", "closed")
		must(0, elsewhere.Remove(ctx, "desk Main removed"))
		removed.expect("signed_out", "closed")
		must(0, elsewhere.ResetPassword(ctx, "desk Main reset", "a new password"))
		reset.expect("signed_out", "closed")
		must(0, elsewhere.SetRights(ctx, "desk Main moved", accounts.Rights{Role: accounts.Desk, Branches: []string{"East"}}))
		moved.expect("closed")

		f.pass(15*time.Minute - time.Millisecond)
		f.seatGuest("A", "first")
		idle.expect("A active")
		f.pass(time.Millisecond)
		f.seatGuest("A", "second")
		idle.expect("signed_out", "closed")

		last := f.as("desk East").watch("")
		last.expect("whole, B locked")
		f.stop()
		last.expect("closed")
	})
}

func TestQuietStreamSpeaksAndChecksItsSession(t *testing.T) {
	f := onSQLite(t)
	f.handler = must(New(f.Context(), f.hub, Options{quietFor: 20 * time.Millisecond}))
	stream := f.as("desk East").watch("")
	stream.expect("whole, B locked", "")
	f.exec(`DELETE FROM console_sessions`) // of which no notice tells
	last := ""
	for last == "" {
		last = stream.next()
	}
	same(t, last, "signed_out")
}

func TestSlowViewerHoldsOnlyTheLatestOfEachTerminal(t *testing.T) {
	f := onSQLite(t)
	b := newBoard(f.Context(), f.hub)
	slow, quick := must(b.join(1, hub.Operator)), must(b.join(2, hub.Operator))
	await := func(has func(unsent) bool) {
		for !has(quick.take()) {
			<-quick.bell
		}
	}
	await(func(u unsent) bool { return u.room != nil })
	// Nothing tells of this, so only a reading of the whole room could find it.
	f.exec(`UPDATE terminals SET release = 'unnoticed' WHERE name = 'B'`)
	id := f.links["A"].Terminal
	for _, visit := range []string{"first", "second", "third", "fourth"} {
		f.seatGuest("A", visit)
		await(func(u unsent) bool { return strings.Contains(string(u.terminals[id]), visit) })
	}
	held := slow.take().terminals
	if text := string(held[id]); len(held) != 1 || !strings.Contains(text, "third") && !strings.Contains(text, "fourth") {
		t.Errorf("it holds %s", held)
	}
}

// BenchmarkEventToBoard compares a terminal's committed status with the same as ten viewers have it.
func BenchmarkEventToBoard(b *testing.B) {
	f := newFixture(b, "")
	f.exec(`WITH RECURSIVE n (i) AS (SELECT 3 UNION ALL SELECT i + 1 FROM n WHERE i < 2000)
		INSERT INTO terminals (id, group_id, name, name_key, public_key, machine, joined_at, status_at)
		SELECT i, group_id, i, i, '', '{}', 0, 0 FROM n, terminals WHERE name = 'A'`)
	var streams []events
	report := func(b *testing.B) {
		for b.Loop() {
			f.pass(time.Millisecond)
			must(f.hub.TellState(f.Context(), f.links["A"], wire.Status{State: "locked"}))
			for _, stream := range streams {
				stream.data()
			}
		}
	}
	b.Run("write alone", report)
	for range 10 {
		streams = append(streams, f.as("desk all").watch(""))
		streams[len(streams)-1].data()
	}
	b.Run("to ten viewers", report)
	b.Run("whole room", func(b *testing.B) {
		c := f.as("desk all")
		for b.Loop() {
			f.pass(2 * time.Millisecond)
			c.do("GET /terminals", "").ok()
		}
	})
}

func TestStreamsAreLimited(t *testing.T) {
	f := onSQLite(t)
	one := f.as("desk East")
	for range mostStreamsOfOne {
		one.watch("").expect("whole, B locked")
	}
	one.do("GET /events", "").refused(429, "busy")

	b := newBoard(f.Context(), f.hub)
	var viewers []*viewer
	for session := range int64(mostStreams) {
		viewers = append(viewers, must(b.join(session, hub.Operator)))
	}
	if _, err := b.join(-1, hub.Operator); err == nil {
		t.Error("one too many was let in")
	}
	b.leave(viewers[0])
	must(b.join(-1, hub.Operator))
}

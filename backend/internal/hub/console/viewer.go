package console

import (
	"encoding/json"
	"sync"
	"sync/atomic"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/problem"
	"carrel/backend/mailbox"
)

// A viewer is one stream's share of the board. It holds only the latest
// of each terminal, so a slow reader costs little and delays nobody.
type viewer struct {
	session int64
	sees    hub.Actor
	bell    mailbox.Bell
	doubted atomic.Bool // its session may have ended or changed

	mu     sync.Mutex
	unsent unsent
}

type unsent struct {
	room      []json.RawMessage          // nil but for the first event
	terminals map[string]json.RawMessage // nil for one that has left the viewer's sight
	outcomes  []json.RawMessage
	failure   error
}

// join adds a viewer, who is given the room first.
func (b *board) join(session int64, sees hub.Actor) (*viewer, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	own := 0
	for v := range b.viewers {
		if v.session == session {
			own++
		}
	}
	if len(b.viewers) >= mostStreams || own >= mostStreamsOfOne {
		return nil, problem.Refuse("busy", "too many views of the room are open: close some of the console's tabs")
	}
	v := &viewer{session: session, sees: sees, bell: mailbox.NewBell()}
	v.doubt() // about the time before it could hear notices
	b.viewers[v], b.stale.room = false, true
	b.bell.Ring()
	return v, nil
}

func (b *board) leave(v *viewer) {
	b.mu.Lock()
	defer b.mu.Unlock()
	delete(b.viewers, v)
	b.bell.Ring()
}

func (b *board) size() int {
	b.mu.Lock()
	defer b.mu.Unlock()
	return len(b.viewers)
}

func (v *viewer) update(change func(*unsent)) {
	v.mu.Lock()
	defer v.mu.Unlock()
	change(&v.unsent)
	v.bell.Ring()
}

func (v *viewer) take() (taken unsent) {
	v.mu.Lock()
	defer v.mu.Unlock()
	taken, v.unsent = v.unsent, unsent{}
	return taken
}

func (v *viewer) shows(e entry) bool { return e.json != nil && v.sees.WorksAt(e.branch) }

func (v *viewer) begin(room []entry) {
	shown := []json.RawMessage{}
	for _, e := range room {
		if v.shows(e) {
			shown = append(shown, e.json)
		}
	}
	v.update(func(u *unsent) { u.room = shown })
}

func (v *viewer) change(was, now entry) {
	if !v.shows(now) {
		if now.json = nil; !v.shows(was) {
			return
		}
	}
	v.update(func(u *unsent) {
		if u.terminals == nil {
			u.terminals = make(map[string]json.RawMessage)
		}
		u.terminals[now.id] = now.json
	})
}

func (v *viewer) addOutcome(e entry) {
	if v.shows(e) {
		v.update(func(u *unsent) { u.outcomes = append(u.outcomes, e.json) })
	}
}

func (v *viewer) fail(err error) { v.update(func(u *unsent) { u.failure = err }) }

func (v *viewer) doubt() {
	v.doubted.Store(true)
	v.bell.Ring()
}

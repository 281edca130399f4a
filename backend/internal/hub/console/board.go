package console

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"maps"
	"sync"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/accounts"
	"carrel/backend/mailbox"
)

// A board reads what notices name, once, and passes it to all who watch. With no viewers it does nothing.
type board struct {
	life context.Context
	desk *hub.Desk
	bell mailbox.Bell

	mu      sync.Mutex
	viewers map[*viewer]bool // true once they have had the whole room
	stale   stale

	shown map[string]entry // what viewers were last given, by ID; run's alone
}

// stale is what has to be read again.
type stale struct {
	room                bool
	terminals, commands map[string]bool
}

func newStale() stale {
	return stale{terminals: make(map[string]bool), commands: make(map[string]bool)}
}

// An entry is a terminal or an outcome, encoded once for all viewers.
type entry struct {
	id, branch string
	json       json.RawMessage
}

func entryOf(id, branch string, value any) entry {
	text, _ := json.Marshal(value) // only ever plain data
	return entry{id, branch, text}
}

func newBoard(ctx context.Context, h *hub.Hub) *board {
	b := &board{life: ctx, desk: h.Desk(hub.Operator), bell: mailbox.NewBell(), viewers: make(map[*viewer]bool), stale: newStale()}
	h.Watch(ctx, b.see)
	go b.run()
	return b
}

func (b *board) see(n hub.Notice) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if len(b.viewers) == 0 {
		return
	}
	if n.Kind == accounts.Changed || n.Kind == hub.Anything {
		for v := range b.viewers {
			v.doubt()
		}
	}
	switch n.Kind {
	case hub.Anything, hub.LayoutChanged:
		b.stale.room = true
	case hub.TerminalChanged, hub.LinkChanged, hub.OutlookChanged:
		b.stale.terminals[n.ID] = true
	case hub.CommandAnswered:
		b.stale.commands[n.ID] = true
	default:
		return
	}
	b.bell.Ring()
}

func (b *board) run() {
	for {
		select {
		case <-b.life.Done():
			return
		case <-b.bell:
		}
		b.mu.Lock()
		stale, viewers := b.stale, maps.Clone(b.viewers)
		b.stale = newStale()
		for v := range viewers {
			b.viewers[v] = true
		}
		b.mu.Unlock()
		if len(viewers) == 0 {
			b.shown = nil
		} else if err := b.refresh(stale, viewers); err != nil {
			refused := refusalOf(err)
			for v := range viewers { // a view that has stopped must not look live
				v.fail(refused)
			}
		}
	}
}

func (b *board) refresh(stale stale, viewers map[*viewer]bool) error {
	if stale.room {
		if err := b.refreshRoom(viewers); err != nil {
			return err
		}
		clear(stale.terminals)
	}
	for id := range stale.terminals {
		switch t, err := b.desk.Terminal(b.life, id); {
		case errors.Is(err, hub.ErrNotFound):
			b.show(entry{id: id}, viewers)
		case err != nil:
			return err
		default:
			b.show(entryOf(t.ID, t.BranchID, t), viewers)
		}
	}
	for id := range stale.commands {
		o, err := b.desk.Outcome(b.life, id)
		if errors.Is(err, hub.ErrNotFound) { // a terminal answered what it was not asked
			continue
		} else if err != nil {
			return err
		}
		outcome := entryOf(o.ID, b.shown[o.TerminalID].branch, o)
		for v := range viewers {
			v.addOutcome(outcome)
		}
	}
	return nil
}

// refreshRoom gives new viewers all of it, and the others what differs.
func (b *board) refreshRoom(viewers map[*viewer]bool) error {
	terminals, err := b.desk.Terminals(b.life)
	if err != nil {
		return err
	}
	if b.shown == nil {
		b.shown = make(map[string]entry, len(terminals))
	}
	room, gone := make([]entry, len(terminals)), maps.Clone(b.shown)
	for i, t := range terminals {
		room[i] = entryOf(t.ID, t.BranchID, t)
		b.show(room[i], viewers)
		delete(gone, t.ID)
	}
	for id := range gone {
		b.show(entry{id: id}, viewers)
	}
	for v, hasRoom := range viewers {
		if !hasRoom {
			v.begin(room)
		}
	}
	return nil
}

// show passes on a terminal if it has changed. One without JSON has left the library.
func (b *board) show(now entry, viewers map[*viewer]bool) {
	was := b.shown[now.id]
	if bytes.Equal(was.json, now.json) {
		return
	}
	if b.shown[now.id] = now; now.json == nil {
		delete(b.shown, now.id)
	}
	for v, hasRoom := range viewers {
		if hasRoom {
			v.change(was, now)
		}
	}
}

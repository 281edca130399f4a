package hub

import (
	"context"
	"errors"
	"slices"
	"strings"
	"unicode"

	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
)

// A Link is one connection of a terminal whose certificate has been checked.
type Link struct {
	ID       string
	Terminal string
	Server   string // the hub that holds it
	Network  string // the part of its address that its neighbours share
}

// ErrReplaced means that the terminal has dialled again, so that this link no longer speaks for it.
var ErrReplaced = problem.New("replaced", "the terminal has a newer link")

var errCloned = problem.Refuse(wire.Cloned, "another machine or folder joined with this identity, as happens when a disk is cloned: run `carrel hub leave`, then join with a new token and a name of its own")

// Connect makes link the terminal's one, and takes its status.
func (h *Hub) Connect(ctx context.Context, link Link, hello wire.Hello) (verdict wire.Verdict, err error) {
	s, err := h.site(ctx, link.Terminal)
	if err := errors.Join(err, checkProtocol(hello.Protocol)); err != nil {
		return "", err
	}
	if !sameMachine(s.machine, hello.Machine) {
		return "", errors.Join(errCloned, h.noteClone(ctx, s))
	}
	err = h.writeFor(ctx, s, func(tx *sqlstore.Tx) (err error) {
		notify(tx, LinkChanged, s.id)
		if err := exec(ctx, tx, `UPDATE terminals SET server = ?2, link = ?3, network = ?4, release = ?5, machine = ?6 WHERE id = ?1`,
			s.id, link.Server, link.ID, link.Network, printable(hello.Release), asJSON(hello.Machine)); err != nil {
			return err
		}
		verdict, err = h.takeStatus(ctx, tx, s, link, hello.Status)
		return err
	})
	return verdict, err
}

// sameMachine lets network cards come and go, but not all at once.
func sameMachine(joined, now wire.Machine) bool {
	sharesCard := slices.ContainsFunc(now.MACs, func(mac string) bool { return slices.Contains(joined.MACs, mac) })
	return joined.Folder == now.Folder && (sharesCard || len(joined.MACs) == 0)
}

func (h *Hub) noteClone(ctx context.Context, s site) error {
	return h.db.Write(ctx, func(tx *sqlstore.Tx) error {
		notify(tx, TerminalChanged, s.id)
		if err := exec(ctx, tx, `UPDATE terminals SET cloned_at = ?2 WHERE id = ?1`, s.id, h.Now().UnixMilli()); err != nil || s.cloned(h.Now()) {
			return err
		}
		return tx.Audit(ctx, sqlstore.Entry{Branch: s.place.branch.ID, Action: "clone_refused", Subject: "terminal " + s.name})
	})
}

// TellState takes a terminal's status, and says whether its visit may go on.
func (h *Hub) TellState(ctx context.Context, link Link, status wire.Status) (verdict wire.Verdict, err error) {
	s, err := h.site(ctx, link.Terminal)
	if err != nil {
		return "", err
	}
	err = h.db.Write(ctx, func(tx *sqlstore.Tx) (err error) {
		verdict, err = h.takeStatus(ctx, tx, s, link, status)
		return err
	})
	return verdict, err
}

func (h *Hub) takeStatus(ctx context.Context, tx *sqlstore.Tx, s site, link Link, status wire.Status) (wire.Verdict, error) {
	running := status.Visit
	if running != nil {
		status.Visit = &wire.Event{Visit: running.Visit, Length: running.Length}
	}
	changed, err := tx.Exec(ctx, `UPDATE terminals SET status = ?3, status_at = ?4 WHERE id = ?1 AND link = ?2`, s.id, link.ID, asJSON(status), h.Now().UnixMilli())
	if err == nil && changed == 0 {
		return "", ErrReplaced // or revoked
	}
	if notify(tx, TerminalChanged, s.id); err != nil {
		return wire.GoOn, err
	} else if running == nil {
		return wire.GoOn, h.offer(ctx, tx, s)
	}
	return h.keepSeat(ctx, tx, s, *running)
}

// Config returns what a terminal should have now. It fails with [ErrRevoked] or [ErrReplaced] if link should close.
func (h *Hub) Config(ctx context.Context, link Link) (wire.Config, error) {
	s, err := h.site(ctx, link.Terminal)
	if err != nil {
		return wire.Config{}, err
	}
	if s.link != link.ID {
		return wire.Config{}, ErrReplaced
	}
	return s.layout.configAt(s.place), nil
}

// Outlook returns whom a terminal should expect.
func (h *Hub) Outlook(ctx context.Context, link Link) (wire.Outlook, error) {
	t, err := readTerminal(ctx, h.db, link.Terminal)
	return t.outlook, err
}

// Disconnect records that link has closed. The terminal's seat lasts until its lease runs out.
func (h *Hub) Disconnect(ctx context.Context, link Link) error {
	return h.db.Write(ctx, func(tx *sqlstore.Tx) error {
		notify(tx, TerminalChanged, link.Terminal)
		return exec(ctx, tx, `UPDATE terminals SET server = '', link = '' WHERE id = ?1 AND link = ?2`, link.Terminal, link.ID)
	})
}

// Leave revokes a terminal at its own wish.
func (h *Hub) Leave(ctx context.Context, link Link) error {
	s, err := h.site(ctx, link.Terminal)
	if err != nil {
		return err
	}
	return h.writeFor(ctx, s, func(tx *sqlstore.Tx) error {
		return errors.Join(h.revoke(ctx, tx, s), tx.Audit(ctx, sqlstore.Entry{Branch: s.place.branch.ID, Action: "terminal_left", Subject: "terminal " + s.name}))
	})
}

func (h *Hub) revoke(ctx context.Context, tx *sqlstore.Tx, s site) error {
	notify(tx, TerminalChanged, s.id)
	return errors.Join(
		h.loseSeats(ctx, tx, s.layout, `seats.terminal = ?1`, s.id),
		exec(ctx, tx, `UPDATE terminals SET revoked_at = ?2, name_key = NULL, group_id = NULL, server = '', link = '' WHERE id = ?1`, s.id, h.Now().UnixMilli()),
		dropLayer(ctx, tx, s.id))
}

// printable makes a terminal's text fit to be stored as one short line.
func printable(text string) string {
	const most = 300
	kept := []rune(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text))
	return string(kept[:min(len(kept), most)])
}

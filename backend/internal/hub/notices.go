package hub

import (
	"context"
	"strings"

	"carrel/backend/internal/hub/sqlstore"
)

// A Notice says that something has changed in the database, through any hub. It carries no state.
type Notice struct {
	Kind NoticeKind
	ID   string
}

// NoticeKind says what has changed.
type NoticeKind string

// The kinds of notice.
const (
	Anything        NoticeKind = ""         // notices may have been missed
	LayoutChanged   NoticeKind = "layout"   // branches, groups, settings, tiles, or which terminals are in reach
	LinkChanged     NoticeKind = "link"     // terminal ID has joined, dialled, or been revoked
	TerminalChanged NoticeKind = "terminal" // the state of terminal ID
	OutlookChanged  NoticeKind = "outlook"  // whom terminal ID expects
	CommandWaits    NoticeKind = "command"  // for terminal ID
	CommandAnswered NoticeKind = "answer"   // command ID
)

// Watch returns once it is watching, and calls see, which must not block, until ctx is done.
func (h *Hub) Watch(ctx context.Context, see func(Notice)) {
	h.db.Listen(ctx, func(topic string) {
		kind, id, _ := strings.Cut(topic, ":")
		see(Notice{NoticeKind(kind), id})
	})
}

func notify(tx *sqlstore.Tx, kind NoticeKind, id string) { tx.Notify(string(kind) + ":" + id) }

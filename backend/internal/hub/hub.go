// Package hub is a whole library: its branches, groups and terminals, their settings,
// and who sits where. Start with [Hub], which terminals reach through package server.
// Staff reach it through a [Desk].
//
// Everything is settled by transactions. A Hub remembers only what it can tell to
// be current, so any number of them, serving or running one command, share a database.
package hub

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"sync"
	"time"

	"carrel/backend/auth"
	"carrel/backend/internal/hub/home"
	"carrel/backend/internal/hub/pki"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/store"
)

// What a new library starts with.
const (
	FirstBranch = "Main"
	FirstGroup  = "Public"
)

const caKeyPurpose = "CA key"

// A Hub is safe for concurrent use.
type Hub struct {
	Home      *home.Home
	Authority *pki.Authority
	// Now is the clock of leases, tokens and commands. Replace it only before any other use.
	Now func() time.Time

	db     *sqlstore.DB
	keyed  *auth.Authenticator // for pseudonyms, which need no database
	mu     sync.Mutex
	cached *layout
}

// Open returns the library in h. On first use it makes the CA, the first branch and its group.
func Open(ctx context.Context, h *home.Home) (*Hub, error) {
	hub := &Hub{Home: h, Now: time.Now, db: h.DB, keyed: auth.New(h.DB.Library(), h.Key())}
	err := hub.readAuthority(ctx)
	if errors.Is(err, store.ErrNotFound) {
		if err = hub.db.Write(ctx, func(tx *sqlstore.Tx) error { return hub.found(ctx, tx) }); err == nil {
			err = hub.readAuthority(ctx)
		}
	}
	if err != nil {
		return nil, fmt.Errorf("open the library: %w", err)
	}
	return hub, nil
}

func (h *Hub) readAuthority(ctx context.Context) error {
	var certificate []byte
	var sealed string
	if err := h.db.Row(ctx, `SELECT ca_certificate, ca_key FROM library`).Scan(&certificate, &sealed); err != nil {
		return err
	}
	key, err := h.Home.Unseal(caKeyPurpose, sealed)
	if err == nil {
		h.Authority, err = pki.ParseAuthority(certificate, key)
	}
	return err
}

func (h *Hub) found(ctx context.Context, tx *sqlstore.Tx) error {
	certificate, key, err := pki.NewAuthority(h.Now())
	if err != nil {
		return err
	}
	added, err := tx.Exec(ctx, `INSERT INTO library VALUES (1, 1, ?1, ?2) ON CONFLICT DO NOTHING`, certificate, h.Home.Seal(caKeyPurpose, key))
	if err != nil || added == 0 {
		return err // nil if another hub got here first
	}
	branch := newID()
	if err := exec(ctx, tx, `INSERT INTO branches VALUES (?1, ?2, ?3, ?4)`, branch, FirstBranch, nameKey(FirstBranch), machineZone()); err != nil {
		return err
	}
	return exec(ctx, tx, `INSERT INTO terminal_groups VALUES (?1, ?2, ?3, ?4)`, newID(), branch, FirstGroup, nameKey(FirstGroup))
}

// newID is never equal to a name's key, which has no capitals.
func newID() string { return rand.Text() }

func exec(ctx context.Context, q sqlstore.Querier, query string, args ...any) error {
	_, err := q.Exec(ctx, query, args...)
	return err
}

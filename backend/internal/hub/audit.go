package hub

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"time"

	"carrel/backend/internal/hub/sqlstore"
)

const entriesPerPage = 100

// An AuditEntry is one thing that staff did.
type AuditEntry struct {
	ID      int64     `json:"id"`
	At      time.Time `json:"at"`
	Actor   string    `json:"actor"`
	Branch  string    `json:"branch"` // its name; empty for the whole library, or a branch that is gone
	Action  string    `json:"action"`
	Subject string    `json:"subject"`
	Detail  string    `json:"detail"`
}

// An AuditPage is part of the audit log, from the newest.
type AuditPage struct {
	Entries []AuditEntry `json:"entries"`
	// Older is the value of before that gives the next page, or 0 if this is the last.
	Older int64 `json:"older"`
}

// Audit returns the entries before an ID, or with 0, the newest. With no branch
// it covers all of the actor's, and for one who works everywhere, the whole library too.
func (d *Desk) Audit(ctx context.Context, branch string, before int64) (AuditPage, error) {
	if !d.actor.Admin {
		return AuditPage{}, ErrForbidden
	}
	branches, everything := d.actor.Branches, d.actor.Everywhere
	if branch != "" {
		p, err := d.find(ctx, Scope{BranchLevel, branch})
		if err != nil {
			return AuditPage{}, err
		}
		branches, everything = []string{p.branch.ID}, false
	}
	args, within := []any{cmp.Or(before, math.MaxInt64), entriesPerPage + 1}, ""
	if !everything {
		within = "AND a.branch IN (NULL"
		for _, id := range branches {
			args = append(args, id)
			within += fmt.Sprintf(", ?%d", len(args))
		}
		within += ")"
	}
	page := AuditPage{Entries: []AuditEntry{}}
	err := d.hub.db.Each(ctx, func(row sqlstore.Scanner) error {
		var e AuditEntry
		var at int64
		err := row.Scan(&e.ID, &at, &e.Actor, &e.Branch, &e.Action, &e.Subject, &e.Detail)
		e.At = time.Unix(at, 0)
		page.Entries = append(page.Entries, e)
		return err
	}, `SELECT a.id, a.at, a.actor, coalesce(b.name, ''), a.action, a.subject, a.detail FROM audit a LEFT JOIN branches b ON b.id = a.branch
		WHERE a.id < ?1 `+within+` ORDER BY a.id DESC LIMIT ?2`, args...)
	if len(page.Entries) > entriesPerPage {
		page.Entries = page.Entries[:entriesPerPage]
		page.Older = page.Entries[entriesPerPage-1].ID
	}
	return page, err
}

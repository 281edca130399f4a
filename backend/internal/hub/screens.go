package hub

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"slices"
	"time"

	"carrel/backend/auth"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/problem"
	"carrel/backend/invalid"
	"carrel/backend/settings"
	"carrel/backend/store"
)

const (
	// MostScreens is how many a library can have.
	MostScreens = 500
	// PairingLife is how long a screen's code can be used.
	PairingLife = 30 * time.Minute
)

// ScreenKind says what a paired browser is for. The values are stored.
type ScreenKind string

// The kinds of screen.
const (
	Wall   ScreenKind = "wall"    // shows numbers and terminals
	SignUp ScreenKind = "sign-up" // also lets patrons join a queue, and book
)

// ErrUnpaired refuses a browser that is not, or no longer, a screen.
var ErrUnpaired = problem.Refuse("unpaired", "this browser is not a screen: add one in the console, and type its code here")

// A Screen is a browser that serves one branch's patrons.
type Screen struct {
	ID       string     `json:"id"`
	Name     string     `json:"name"`
	Kind     ScreenKind `json:"kind" enum:"wall,sign-up"`
	BranchID string     `json:"branchId"`
	Branch   string     `json:"branch"`
	Paired   bool       `json:"paired"`
}

func readScreens(ctx context.Context, q sqlstore.Querier, condition string, args ...any) ([]Screen, error) {
	all := []Screen{}
	err := q.Each(ctx, func(row sqlstore.Scanner) error {
		var s Screen
		err := row.Scan(&s.ID, &s.Name, &s.Kind, &s.BranchID, &s.Branch, &s.Paired)
		all = append(all, s)
		return err
	}, `SELECT s.id, s.name, kind, branch, b.name, pair_by = 0 FROM screens s JOIN branches b ON b.id = branch WHERE `+condition+` ORDER BY s.name_key`, args...)
	return all, err
}

func hashOf(secret string) []byte {
	sum := sha256.Sum256([]byte(secret))
	return sum[:]
}

// Screens returns those of the actor's branches.
func (d *Desk) Screens(ctx context.Context) ([]Screen, error) {
	if !d.actor.Admin {
		return nil, ErrForbidden
	}
	all, err := readScreens(ctx, d.hub.db, `TRUE`)
	return slices.DeleteFunc(all, func(s Screen) bool { return !d.actor.WorksAt(s.BranchID) }), err
}

// AddScreen returns the code with which one browser can become it.
func (d *Desk) AddScreen(ctx context.Context, name string, kind ScreenKind, branch string) (code string, err error) {
	p, err := d.manage(ctx, Scope{BranchLevel, branch})
	if err != nil {
		return "", err
	}
	if name, err = cleanName(name); err != nil {
		return "", err
	}
	if kind != Wall && kind != SignUp {
		return "", invalid.Field("kind", "%s is not a kind of screen: give wall or sign-up", invalid.Quote(string(kind)))
	}
	id, letters := newID(), rand.Text()
	code = letters[:5] + "-" + letters[5:10]
	return code, d.change(ctx, p, "screen_added", name, func(tx *sqlstore.Tx) error {
		if err := checkName(ctx, tx, "screens", id, name, MostScreens); err != nil {
			return err
		}
		return exec(ctx, tx, `INSERT INTO screens VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7)`,
			id, p.branch.ID, name, nameKey(name), string(kind), hashOf(auth.Account(code)), d.hub.Now().Add(PairingLife).UnixMilli())
	})
}

// RemoveScreen takes an ID or a name. Its browser is refused from then on.
func (d *Desk) RemoveScreen(ctx context.Context, screen string) error {
	if !d.actor.Admin {
		return ErrForbidden
	}
	found, err := readScreens(ctx, d.hub.db, `s.id = ?1 OR s.name_key = ?2`, printable(screen), nameKey(screen))
	if err != nil || len(found) == 0 {
		return cmp.Or(err, NotFound("screen", screen))
	}
	p, err := d.manage(ctx, Scope{BranchLevel, found[0].BranchID})
	if err != nil {
		return err
	}
	return d.change(ctx, p, "screen_removed", found[0].Name, func(tx *sqlstore.Tx) error {
		return exec(ctx, tx, `DELETE FROM screens WHERE id = ?1`, found[0].ID)
	})
}

// Pair spends a screen's code, and returns the secret that its browser shows from then on.
func (h *Hub) Pair(ctx context.Context, code string) (secret string, err error) {
	secret = rand.Text()
	return secret, h.db.Write(ctx, func(tx *sqlstore.Tx) error {
		entry := sqlstore.Entry{Action: "screen_paired"}
		err := tx.Row(ctx, `UPDATE screens SET secret_hash = ?2, pair_by = 0 WHERE secret_hash = ?1 AND pair_by > ?3 RETURNING branch, name`,
			hashOf(auth.Account(code)), hashOf(secret), h.Now().UnixMilli()).Scan(&entry.Branch, &entry.Detail)
		if errors.Is(err, store.ErrNotFound) {
			return invalid.Field("code", "that code is wrong, used or more than 30 minutes old: remove the screen in the console, and add it again")
		} else if err != nil {
			return err
		}
		return tx.Audit(ctx, entry)
	})
}

// A Stand is the library as one paired screen may see and change it.
type Stand struct {
	Screen
	hub    *Hub
	layout *layout
	branch Branch
}

// Stand returns that of the screen whose secret this is.
func (h *Hub) Stand(ctx context.Context, secret string) (*Stand, error) {
	found, err := readScreens(ctx, h.db, `secret_hash = ?1 AND pair_by = 0`, hashOf(secret))
	if err != nil || len(found) == 0 {
		return nil, cmp.Or(err, ErrUnpaired)
	}
	l, err := h.layout(ctx)
	if err != nil {
		return nil, err
	}
	branch, known := l.branch(found[0].BranchID)
	if !known {
		return nil, problem.ErrBusy // it was made a moment ago
	}
	return &Stand{found[0], h, l, branch}, nil
}

// A Display is all that a screen shows to anyone. It has no name and no card.
type Display struct {
	Kind        ScreenKind       `json:"kind" enum:"wall,sign-up"`
	Now         time.Time        `json:"now"`
	Zone        string           `json:"zone"`
	LibraryName string           `json:"libraryName"`
	Notice      string           `json:"notice"`
	Accent      string           `json:"accent"`
	Look        settings.Display `json:"look"`
	Queues      []Queue          `json:"queues"`
	Bookable    bool             `json:"bookable"` // some group takes bookings
}

// groups returns those of the screen's branch.
func (s *Stand) groups() []place {
	return slices.DeleteFunc(s.layout.places(), func(p place) bool { return p.branch.ID != s.branch.ID || p.group.ID == "" })
}

// Display returns what the screen should show now.
func (s *Stand) Display(ctx context.Context) (Display, error) {
	look := s.layout.profileAt(place{branch: s.branch}).settings
	queues, err := s.hub.Desk(Actor{Branches: []string{s.branch.ID}}).Queues(ctx)
	for _, queue := range queues {
		for i := range queue.Waiting {
			queue.Waiting[i].Card = ""
		}
	}
	return Display{
		Kind: s.Kind, Now: s.hub.Now(), Zone: s.branch.Zone, LibraryName: look.LibraryName, Notice: look.Notice, Accent: look.Accent, Look: look.Display, Queues: queues,
		Bookable: slices.ContainsFunc(s.groups(), func(p place) bool { return takesBookings(s.layout.profileAt(p).settings.Group) }),
	}, err
}

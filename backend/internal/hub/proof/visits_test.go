//go:build linux

package proof

import (
	"maps"
	"testing"
	"time"

	"carrel/backend/auth"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/reports"
	"carrel/backend/internal/hub/sqlstore"
)

// A visit is a session as its terminal saw it.
type visit struct {
	id, card     string
	isPass       bool
	asked, ended time.Time
	length       time.Duration // as it was reported, which after a power cut is less than it lasted
}

// checkVisits fails unless the hub has counted and charged each visit once, and nothing else.
func (h *history) checkVisits(t *testing.T, library *hub.Hub) {
	missing := maps.Clone(h.visits)
	var owed time.Duration
	must(t, library.Home.DB.Each(t.Context(), func(row sqlstore.Scanner) error {
		var id, stage string
		var origin auth.Origin
		var seconds, charged int64
		if err := row.Scan(&id, &origin, &stage, &seconds, &charged); err != nil {
			return err
		}
		v, happened := missing[id]
		delete(missing, id)
		// A visit that loses its lease is charged from its sign-in to its last sign of life.
		least, most := v.length.Round(time.Second), v.ended.Sub(v.asked).Round(time.Second)
		if origin != auth.Local {
			least, most = 0, 0
		}
		switch paid := time.Duration(charged) * time.Second; {
		case !happened && (stage != "declined" || charged != 0):
			t.Errorf("visit %s never began, but is %s and charged %v", id, stage, paid)
		case happened && (stage != "ended" || seconds != int64(v.length/time.Second)):
			t.Errorf("visit %s ended after %v, but is %s after %ds", id, v.length, stage, seconds)
		case paid < least || paid > most:
			t.Errorf("visit %s is charged %v, want %v to %v", id, paid, least, most)
		default:
			owed += paid
		}
		return nil
	}, `SELECT id, origin, stage, seconds, charged FROM visits`))
	for id := range missing {
		t.Errorf("visit %s is lost", id)
	}

	var used, seats int64
	must(t, library.Home.DB.Row(t.Context(), `SELECT coalesce(sum(seconds), 0), (SELECT count(*) FROM seats) FROM usage`).Scan(&used, &seats))
	if time.Duration(used)*time.Second != owed || seats != 0 {
		t.Errorf("the cards have used %ds and hold %d seats, want %v and none", used, seats, owed)
	}
	usage, err := reports.Make(t.Context(), library, hub.Operator, hub.Scope{}, "", "")
	must(t, err)
	if usage.Total.Sessions != len(h.visits) {
		t.Errorf("the report counts %d sessions, want %d", usage.Total.Sessions, len(h.visits))
	}
}

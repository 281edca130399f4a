package reports

import (
	"context"
	"time"

	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/times"
	"carrel/backend/report"
	"carrel/backend/session"
)

const (
	widestOffset = 14 * time.Hour // of any zone from UTC
	// perQuery keeps each query short, since the database limits their time.
	perQuery = 7 * 24 * time.Hour
)

// A visit is a session that is over.
type visit struct {
	post
	began  time.Time // in its branch's zone
	length time.Duration
	ending session.Reason
}

// eachSession passes on all of the library's that may fall on a counter's dates, in no order.
func (a *area) eachSession(ctx context.Context, dates *report.Counter, see func(visit)) error {
	known := report.NewTally().Endings
	scan := func(row sqlstore.Scanner) error {
		var v visit
		var beganAt, seconds int64
		if err := row.Scan(&v.terminal, &v.group, &v.branch, &beganAt, &seconds, &v.ending); err != nil {
			return err
		}
		if _, ok := known[v.ending]; !ok { // it is a terminal's word
			v.ending = session.Fault
		}
		v.began, v.length = time.UnixMilli(beganAt).In(a.zone(v.branch)), time.Duration(seconds)*time.Second
		see(v)
		return nil
	}
	begin, end := dates.Span(time.UTC)
	begin, end = begin.Add(-widestOffset), end.Add(widestOffset)
	for ; begin.Before(end); begin = begin.Add(perQuery) {
		err := a.db.Each(ctx, scan, `SELECT terminal, group_id, branch, began_at, seconds, reason FROM visits
			WHERE began_at >= ?1 AND began_at < ?2 AND stage IN ('ended', 'lost')`, begin.UnixMilli(), times.Earliest(end, begin.Add(perQuery)).UnixMilli())
		if err != nil {
			return err
		}
	}
	return nil
}

// Package reports counts a hub's sessions, which say nothing of who had them. Start with [Make].
// A session belongs to the branch and group that its terminal was in then, and to that branch's date and hour.
package reports

import (
	"context"
	"time"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/times"
	"carrel/backend/report"
)

// Usage is a terminal's report for any part of a library, with what only a hub can say.
type Usage struct {
	report.Report
	// These list all that are there now, and all that had a session, by name.
	Branches  []Share `json:"branches"`
	Groups    []Share `json:"groups"`
	Terminals []Share `json:"terminals"`
	// Week has every hour from Monday's first to Sunday's last.
	Week []WeekHour `json:"week"`

	Waits    Waits      `json:"waits"`
	DayWaits []DayWaits `json:"dayWaits"`
}

// Make reports on a scope, as far as an actor works there. It takes its dates as [report.Make]
// does, today being that of the scope's branch, or of the one at which it is latest.
func Make(ctx context.Context, h *hub.Hub, by hub.Actor, scope hub.Scope, from, to string) (Usage, error) {
	a, err := readArea(ctx, h, by, scope)
	if err != nil {
		return Usage{}, err
	}
	counter, err := report.NewCounter(a.library, from, to, a.now)
	if err != nil {
		return Usage{}, err
	}
	var week week
	branches, groups, terminals := shares{}, shares{}, shares{}
	served := make(map[post]time.Time) // since when
	for _, t := range a.terminals {
		if a.holds(t.post) {
			served[t.post] = t.joined
		}
	}
	err = a.eachSession(ctx, counter, func(v visit) {
		if !a.holds(v.post) || !counter.Add(v.began, v.length, v.ending) {
			return
		}
		branches.of(v.branch).Add(v.length, v.ending)
		groups.of(v.group).Add(v.length, v.ending)
		terminals.of(v.terminal).Add(v.length, v.ending)
		week.use(v.began, v.began.Add(v.length))
		if since, known := served[v.post]; !known || v.began.Before(since) {
			served[v.post] = v.began
		}
	})
	if err != nil {
		return Usage{}, err
	}
	for p := range served {
		branches.of(p.branch)
		groups.of(p.group)
		terminals.of(p.terminal)
	}
	for _, span := range a.service(served) {
		begin, end := counter.Span(span.zone)
		week.offer(times.Latest(begin, span.from).In(span.zone), times.Earliest(end, span.until).In(span.zone))
	}
	waits, dayWaits, err := a.waits(ctx, counter)
	return Usage{counter.Report, branches.list(a.names), groups.list(a.names), terminals.list(a.names), week.hours(), waits, dayWaits}, err
}

// A span is the time for which one terminal was in the library.
type span struct {
	from, until time.Time
	zone        *time.Location
}

// service returns a span for each terminal, however many of the posts are its own.
func (a *area) service(served map[post]time.Time) map[string]span {
	spans := make(map[string]span)
	for p, since := range served {
		t := a.terminals[p.terminal]
		if known, ok := spans[p.terminal]; !ok || since.Before(known.from) {
			spans[p.terminal] = span{times.Earliest(since, t.joined), t.until(a.now), a.zone(p.branch)}
		}
	}
	return spans
}

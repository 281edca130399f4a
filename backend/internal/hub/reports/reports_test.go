package reports_test

import (
	"crypto/rand"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/hubtest"
	"carrel/backend/internal/hub/reports"
	"carrel/backend/internal/hub/sqlstore/sqltest"
	"carrel/backend/internal/problem"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func same[T any](t testing.TB, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func at(text string) time.Time { return must(time.Parse("2006-01-02 15:04", text)) }

// A library has Main in Chicago with the group Public, and East in Tokyo with =Kids. Its times are in UTC.
type library struct {
	testing.TB
	*hub.Hub
}

func newLibrary(t testing.TB, database string) library {
	l := library{t, hubtest.New(t, database)}
	l.Now = func() time.Time { return at("2027-09-01 20:00") }
	desk := l.Desk(hub.Operator)
	must(0, desk.SaveBranch(t.Context(), "Main", "Main", "America/Chicago"))
	must(0, desk.SaveBranch(t.Context(), "", "East", "Asia/Tokyo"))
	must(0, desk.SaveGroup(t.Context(), "", "=Kids", "East"))
	return l
}

func (l library) exec(query string, args ...any) { must(l.Home.DB.Exec(l.Context(), query, args...)) }

func (l library) join(name, group, when string) {
	l.exec(`INSERT INTO terminals (id, group_id, name, name_key, public_key, machine, joined_at, status_at)
		VALUES (?1, (SELECT id FROM terminal_groups WHERE name = ?2), ?1, lower(?1), ?3, '{}', ?4, 0)`, name, group, []byte{1}, at(when).UnixMilli())
}

func (l library) revoke(name, when string) {
	l.exec(`UPDATE terminals SET group_id = NULL, name_key = NULL, revoked_at = ?2 WHERE id = ?1`, name, at(when).UnixMilli())
}

// visit happens where the terminal is now.
func (l library) visit(terminal, began string, minutes int, stage, reason string) {
	l.exec(`INSERT INTO visits SELECT t.id, CAST(?2 AS TEXT), g.branch, g.id, 'local', CAST(?3 AS TEXT), CAST(?4 AS BIGINT), CAST(?5 AS BIGINT), 0, CAST(?6 AS TEXT)
		FROM terminals t JOIN terminal_groups g ON g.id = t.group_id WHERE t.id = ?1`, terminal, rand.Text(), stage, at(began).UnixMilli(), 60*minutes, reason)
}

func table(u reports.Usage, by string, columns int, keep func(row string) bool) (rows []string) {
	var csv strings.Builder
	must(0, u.WriteTable(&csv, by))
	for _, line := range strings.Split(strings.TrimSpace(csv.String()), "\n")[1:] {
		if row := strings.Join(strings.Split(line, ",")[1:1+columns], " "); keep == nil || keep(row) {
			rows = append(rows, row)
		}
	}
	return rows
}

func used(row string) bool { return !strings.HasSuffix(row, " 0") && !strings.HasSuffix(row, " 0.0") }

func TestSessionsCountInTheirBranchsDateAndHour(t *testing.T) {
	t.Parallel()
	sqltest.Each(t, func(t *testing.T, database string) {
		l, ctx := newLibrary(t, database), t.Context()
		l.join("PC 10", "Public", "2027-01-01 00:00")
		l.join("PC 2", "Public", "2027-01-01 00:00")
		l.join("K", "=Kids", "2027-01-01 00:00")
		l.visit("PC 10", "2027-06-07 04:59", 10, "ended", "idle")   // Sunday the 6th in Chicago
		l.visit("PC 10", "2027-06-07 15:30", 60, "ended", "idle")   // Monday at 10:30
		l.visit("PC 10", "2027-06-14 04:00", 6, "lost", "fault")    // Sunday the 13th at 23:00
		l.visit("K", "2027-06-06 15:00", 30, "ended", "made up")    // Monday at 00:00 in Tokyo
		l.visit("K", "2027-06-13 15:00", 30, "ended", "signed_out") // Monday the 14th
		for _, stage := range []string{"taken", "declined", "running"} {
			l.visit("K", "2027-06-08 12:00", 30, stage, "")
		}
		week := func(by hub.Actor, scope hub.Scope) reports.Usage {
			return must(reports.Make(ctx, l.Hub, by, scope, "2027-06-07", "2027-06-13"))
		}

		all := week(hub.Operator, hub.Scope{})
		same(t, fmt.Sprint(all.Total), "{3 5760 1 map[fault:2 idle:1 limit:0 signed_out:0 sleep:0 staff:0]}")
		same(t, table(all, "day", 3, used), []string{"2027-06-07 2 90", "2027-06-13 1 6"})
		same(t, table(all, "hour", 2, used), []string{"0 1", "10 1", "23 1"})
		same(t, table(all, "branch", 3, nil), []string{"East 1 30", "Main 2 66"})
		same(t, table(all, "group", 2, nil), []string{"'=Kids 1", "Public 2"})
		same(t, table(all, "terminal", 2, nil), []string{"K 1", "PC 2 0", "PC 10 2"})
		same(t, table(week(hub.Operator, hub.Scope{Level: hub.GroupLevel, Name: "public"}), "week", 4, used),
			[]string{"Monday 10 30 25.0", "Monday 11 30 25.0", "Sunday 23 6 5.0"})

		// A terminal's past stays with the branch that it was in.
		must(0, l.Desk(hub.Operator).MoveTerminal(ctx, "PC 10", "PC 10", "=Kids"))
		ofEast := hub.Actor{Branches: []string{all.Branches[0].ID}}
		same(t, table(week(ofEast, hub.Scope{}), "terminal", 2, nil), []string{"K 1", "PC 10 0"})
		same(t, week(ofEast, hub.Scope{Level: hub.TerminalLevel, Name: "PC 10"}).Total.Sessions, 0)
		same(t, week(hub.Operator, hub.Scope{Level: hub.TerminalLevel, Name: "PC 10"}).Total.Sessions, 2)
		l.revoke("K", "2027-08-01 00:00")
		same(t, table(week(ofEast, hub.Scope{}), "terminal", 2, used), []string{"K (removed) 1"})

		same(t, must(reports.Make(ctx, l.Hub, hub.Operator, hub.Scope{}, "", "")).To, "2027-09-02")
		same(t, must(reports.Make(ctx, l.Hub, hub.Operator, hub.Scope{Level: hub.BranchLevel, Name: "Main"}, "", "")).To, "2027-09-01")
		same(t, problem.Of(all.WriteTable(new(strings.Builder), "patron")).Field, "by")

		l.revoke("PC 10", "2027-08-01 00:00")
		must(0, l.Desk(hub.Operator).RemoveGroup(ctx, "=Kids"))
		must(0, l.Desk(hub.Operator).RemoveBranch(ctx, "East"))
		same(t, table(must(reports.Make(ctx, l.Hub, hub.Operator, hub.Scope{}, "2027-06-01", "2027-06-30")), "branch", 2, nil), []string{"(removed) 2", "Main 3"})
	})
}

func TestFullnessCountsATerminalOnlyWhileItWasThere(t *testing.T) {
	t.Parallel()
	l := newLibrary(t, "")
	l.join("All along", "Public", "2027-01-01 00:00")
	l.join("Late", "Public", "2027-03-20 00:00")
	l.join("Early", "Public", "2027-01-01 00:00")
	l.visit("Early", "2027-03-08 16:00", 60, "ended", "limit")     // 10:00 in winter
	l.visit("All along", "2027-03-15 15:00", 60, "ended", "limit") // 10:00 in summer
	l.revoke("Early", "2027-03-10 00:00")
	u := must(reports.Make(t.Context(), l.Hub, hub.Operator, hub.Scope{}, "2027-03-08", "2027-03-28"))
	same(t, table(u, "week", 4, used), []string{"Monday 10 120 40.0"}) // of 3, 1 and 1 Mondays
}

func TestYearCountsComputersAtItsEndAndAllItsSessions(t *testing.T) {
	t.Parallel()
	sqltest.Each(t, func(t *testing.T, database string) {
		l, ctx := newLibrary(t, database), t.Context()
		for _, name := range []string{"Unused", "Moved", "Scrapped in it", "Scrapped since"} {
			l.join(name, "Public", "2026-01-01 00:00")
		}
		l.join("New", "=Kids", "2027-07-15 00:00")
		l.visit("Moved", "2026-07-01 04:59", 5, "ended", "idle") // still June in Chicago
		l.visit("Moved", "2026-07-01 05:00", 5, "ended", "idle")
		l.visit("Scrapped in it", "2026-09-01 12:00", 5, "lost", "fault")
		l.visit("Scrapped since", "2027-07-01 04:59", 5, "ended", "idle")
		l.revoke("Scrapped in it", "2027-01-01 00:00")
		l.revoke("Scrapped since", "2027-08-01 00:00")
		must(0, l.Desk(hub.Operator).MoveTerminal(ctx, "Moved", "Moved", "=Kids"))
		l.visit("Moved", "2027-02-01 12:00", 5, "ended", "idle")

		fiscal := must(reports.Yearly(ctx, l.Hub, hub.Operator, hub.Scope{}, 2026, 7))
		var csv strings.Builder
		must(0, fiscal.WriteCSV(&csv))
		same(t, strings.ReplaceAll(csv.String(), "\n"+fiscal.Library+",", " | "),
			"library,branch,from,to,public_internet_computers,sessions | East,2026-07-01,2027-06-30,1,1 | Main,2026-07-01,2027-06-30,2,3\n")
		same(t, fiscal.Counts, reports.Counts{Computers: 3, Sessions: 4})

		running := must(reports.Yearly(ctx, l.Hub, hub.Operator, hub.Scope{}, 0, 10))
		same(t, fmt.Sprint(running.From, running.Counts), "2026-10-01{3 2}")
		for field, asked := range map[string][2]int{"year": {27, 1}, "firstMonth": {2027, 13}} {
			_, err := reports.Yearly(ctx, l.Hub, hub.Operator, hub.Scope{}, asked[0], asked[1])
			same(t, problem.Of(err).Field, field)
		}
	})
}

// BenchmarkYearOfSessions reads a million: 200 terminals with 14 a day.
func BenchmarkYearOfSessions(b *testing.B) {
	l := newLibrary(b, "")
	for i := range 200 {
		l.join(fmt.Sprint("PC ", i), "Public", "2026-01-01 00:00")
	}
	l.exec(`WITH RECURSIVE n (i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 4999)
		INSERT INTO visits SELECT t.id, i, g.branch, g.id, 'local', 'ended', ?1 + i * 6000000, 1800, 0, 'idle'
		FROM n CROSS JOIN terminals t JOIN terminal_groups g ON g.id = t.group_id`, at("2026-01-02 00:00").UnixMilli())
	for b.Loop() {
		same(b, must(reports.Make(b.Context(), l.Hub, hub.Operator, hub.Scope{}, "2026-01-01", "2026-12-31")).Total.Sessions, 1_000_000)
	}
}

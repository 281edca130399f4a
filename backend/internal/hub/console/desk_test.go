package console

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"carrel/backend/auth"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/hub/wire"
)

func TestOccupantIsNamedOnlyWhenOpenedAndThatIsLogged(t *testing.T) {
	f := onSQLite(t)
	c, ctx := f.as("desk Main"), f.Context()
	same(t, decode[opened](c.do("POST /terminals/A/open", "")).Occupant, nil)
	c.do("POST /patrons", `{"card": "41700", "name": "Tilda Berg", "pin": "0042"}`).ok()
	ticket := must(f.hub.Check(ctx, f.links["A"], wire.Credentials{Card: "41700", PIN: "0042"}))
	must(f.hub.TakeSeat(ctx, f.links["A"], wire.Claim{Sealed: ticket.Sealed}))
	must(f.hub.TellState(ctx, f.links["A"], wire.Status{State: "active", Visit: &wire.Event{Visit: ticket.Visit, Sealed: ticket.Sealed}}))

	if all := c.do("GET /terminals", "").ok().body + c.do("GET /terminals/A", "").ok().body + f.get("/metrics").body; strings.Contains(all, "Tilda") {
		t.Error("a name is shown unasked")
	}
	same(t, decode[opened](c.do("POST /terminals/A/open", "")).Occupant, &hub.Occupant{Name: "Tilda Berg", Card: "41700"})
	last := decode[hub.AuditPage](f.as("admin Main").do("GET /audit", "")).Entries[0]
	same(t, []string{last.Actor, last.Branch, last.Action, last.Subject}, []string{"desk Main", "Main", "name_shown", "terminal A"})
	c.do("GET /terminals/nothing", "").refused(404, "not_found")
}

func TestListsHoldOnlyOnesBranches(t *testing.T) {
	f := onSQLite(t)
	c := f.as("admin East")
	for _, path := range []string{"/terminals", "/branches", "/audit", "/reports/sessions", "/reports/year"} {
		if got := c.do("GET "+path, "").ok().body; !strings.Contains(got, `"East"`) || strings.Contains(got, "Main") || strings.Contains(got, `"Public"`) {
			t.Errorf("%s: %.500s", path, got)
		}
	}
}

func TestAuditIsPaged(t *testing.T) {
	onEachDatabase(t, func(f *fixture) {
		f.exec(`DELETE FROM audit`)
		east := must(f.operator.Terminal(f.Context(), "B")).BranchID
		var want []string
		must(0, f.hub.Home.DB.Write(f.Context(), func(tx *sqlstore.Tx) error {
			for i := range 200 {
				want = slices.Insert(want, 0, fmt.Sprint(i))
				must(0, tx.Audit(f.Context(), sqlstore.Entry{Branch: east, Detail: want[0]}))
				must(0, tx.Audit(f.Context(), sqlstore.Entry{Detail: "of the whole library"}))
			}
			return nil
		}))
		first := decode[hub.AuditPage](f.as("admin East").do("GET /audit", ""))
		second := decode[hub.AuditPage](f.as("admin all").do(fmt.Sprint("GET /audit?branch=East&before=", first.Older), ""))
		var got []string
		for _, e := range append(first.Entries, second.Entries...) {
			got = append(got, e.Detail)
		}
		same(f, got, want)
		same(f, second.Older, 0)
		same(f, len(decode[hub.AuditPage](f.as("admin nowhere").do("GET /audit", "")).Entries), 0)
	})
}

func TestSettingsSayWhereTheyComeFrom(t *testing.T) {
	f := onSQLite(t)
	c := f.as("admin all")
	row := func(a answer, key string) string {
		for _, s := range decode[scopedSettings](a).Settings {
			if s.Key == key {
				return fmt.Sprintf("%s from %v but %v", s.Value, s.From, s.Exceptions)
			}
		}
		return "absent"
	}
	c.do("PATCH /settings"+atMain, `{"idle_timeout": "7m"}`).ok()
	same(t, row(c.do("PATCH /settings?level=terminal&name=A", `{"idle_timeout": "8m"}`), "idle_timeout"), "8m from terminal A but []")
	group := c.do("GET /settings?level=group&name=Public", "")
	same(t, row(group, "idle_timeout"), "7m from branch Main but [terminal A]")
	same(t, row(group, "warn_before"), "60s from default but []")
	same(t, row(group, "sip2.address"), "absent")
	same(t, decode[scopedSettings](group).Terminals, []delivery{{ID: f.links["A"].Terminal, Name: "A", Online: true, Skipped: []string{}}})
	same(t, row(c.do("DELETE /settings/idle_timeout?level=terminal&name=A", ""), "idle_timeout"), "7m from branch Main but []")

	c.do("PATCH /settings", `{"on_start": "anything"}`).refused(422, "invalid")
	c.do("PATCH /settings", `{"library.logo": "/a/path.png"}`).refused(422, "invalid")
	c.do("PUT /logo", "no image").refused(422, "invalid")
	c.do("PUT /logo", logo).ok()
	if got := decode[library](f.nobody().do("GET /library", "")).Logo; !strings.HasPrefix(got, "data:image/svg+xml;base64,") {
		t.Errorf("the logo is %q", got)
	}
}

func TestTilesOfAScopeStartFromThoseAbove(t *testing.T) {
	f := onSQLite(t)
	c := f.as("admin all")
	tiles := func(a answer) string {
		page := decode[scopedPrograms](a)
		return fmt.Sprint(page.From, page.Programs)
	}
	c.do("POST /programs", `{"name": "Writer", "target": "libreoffice --writer"}`).ok()
	same(t, tiles(c.do("POST /programs"+atMain, `{"name": "News", "target": "https://example.org"}`)),
		"branch Main [{Writer libreoffice --writer false} {News https://example.org true}]")
	c.do("POST /programs"+atMain, `{"name": "news", "target": "https://example.org"}`).refused(422, "invalid")
	c.do("POST /programs"+atMain, `{"name": "Game", "target": "bin/game"}`).refused(422, "invalid")
	c.do("DELETE /programs?program=News", "").refused(404, "not_found")
	same(t, tiles(c.do("DELETE /programs?level=branch&name=East&program=writer", "")), "branch East []")
	same(t, tiles(c.do("POST /programs/inherit"+atMain, "")), "hub [{Writer libreoffice --writer false}]")
}

func TestPassesAreForTheDateOfABranch(t *testing.T) {
	f := onSQLite(t)
	zones := map[string]string{"Main": "Pacific/Kiritimati", "East": "Pacific/Pago_Pago"} // never on the same date
	for branch, zone := range zones {
		must(0, f.operator.SaveBranch(f.Context(), branch, branch, zone))
	}
	const order = `{"count": 2, "minutes": 30}`
	f.as("desk all").do("POST /passes", order).refused(422, "invalid")
	for branch, zone := range zones {
		c, location := f.as("desk "+branch), must(time.LoadLocation(zone))
		before := time.Now().In(location).Format(time.DateOnly)
		made := c.do("POST /passes", order)
		if day := decode[[]auth.Ticket](made)[1].Day; day != before && day != time.Now().In(location).Format(time.DateOnly) {
			t.Errorf("a pass of %s is for %s", zone, day)
		}
		if sheet := c.do("POST /passes/sheet", `{"tickets": `+made.body+`}`).ok(); !strings.HasPrefix(sheet.body, "%PDF") {
			t.Errorf("the sheet begins %.20q", sheet.body)
		}
	}
	f.as("desk all").do("POST /passes/sheet", `{"tickets": [{"card": "😀", "pin": "1", "minutes": 1, "day": "2027-03-31"}]}`).refused(422, "invalid")
}

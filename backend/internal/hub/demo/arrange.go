package demo

import (
	"context"
	"errors"
	"fmt"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/sim"
	"carrel/backend/workspace"
)

const secondBranch = "Riverside"

var groups = []struct {
	branch, name, prefix string
	terminals            int
	limit                string // of a session
}{
	{hub.FirstBranch, hub.FirstGroup, "PC", 12, ""},
	{hub.FirstBranch, "Children", "Kids", 4, "30m"},
	{hub.FirstBranch, "Express", "Express", 2, "15m"},
	{secondBranch, "Reading room", "River", 6, "90m"},
}

// Each simulated patron has one of each, as in Amber Example.
var (
	firstNames = []string{"Amber", "Blue", "Coral", "Hazel", "Indigo", "Jade", "Olive", "Teal"}
	lastNames  = []string{"Example", "Madeup", "Placeholder", "Sample"}
	patrons    = len(firstNames) * len(lastNames)
)

func cardOf(patron int) string { return fmt.Sprint(20001 + patron) }

func (l *library) arrange(ctx context.Context) error {
	branches, _, err := l.desk.Layout(ctx)
	if err != nil {
		return err
	}
	err = errors.Join(
		l.desk.SaveBranch(ctx, "", secondBranch, branches[0].Zone),
		l.desk.Apply(ctx, hub.Scope{}, folder.Profile{
			Settings: map[string]string{"library.name": "Demo Library", "session_limit": "1h", "idle_timeout": "5m"},
			Programs: workspace.Installed(),
		}))
	for _, g := range groups[1:] {
		err = errors.Join(err,
			l.desk.SaveGroup(ctx, "", g.name, g.branch),
			l.desk.Apply(ctx, hub.Scope{Level: hub.GroupLevel, Name: g.name}, folder.Profile{Settings: map[string]string{"session_limit": g.limit}}))
	}
	return err
}

func (l *library) addPatrons(ctx context.Context) error {
	staff := l.desk.Staff(ctx)
	for i := range patrons {
		name := firstNames[i%len(firstNames)] + " " + lastNames[i/len(firstNames)]
		if err := staff.AddPatron(auth.PatronForm{Card: cardOf(i), Name: name, PIN: PIN}); err != nil {
			return err
		}
	}
	return staff.AddPatron(auth.PatronForm{Card: Card, Name: "Demo Patron", PIN: PIN})
}

func (l *library) join(ctx context.Context, address, release string) error {
	for _, g := range groups {
		token, err := l.desk.MakeToken(ctx, []string{address}, g.name, g.terminals)
		if err != nil {
			return err
		}
		for i := range g.terminals {
			if _, err := l.room.Join(ctx, token, sim.Options{Name: fmt.Sprintf("%s %d", g.prefix, i+1), Release: release}); err != nil {
				return err
			}
		}
	}
	return nil
}

// Package doctor checks that a terminal can do its job. Start with [Examine].
package doctor

import (
	"fmt"
	"slices"
	"sync"

	"carrel/backend/folder"
	"carrel/backend/workspace"
)

// Status is how a check came out.
type Status string

// The statuses, from best to worst.
const (
	OK      Status = "ok"
	Warning Status = "warning" // it works, but is weaker than it could be
	Failed  Status = "failed"
)

// A Finding is the outcome of one check. Unless it is OK, it has a fix.
type Finding struct {
	Check  string `json:"check"`
	Status Status `json:"status"`
	Detail string `json:"detail"`
	Fix    string `json:"fix"`
}

// A Report is the output of `carrel doctor --json`.
type Report struct {
	Status   Status    `json:"status"` // the worst of the findings'
	Findings []Finding `json:"findings"`
}

// Desktop is what could be had of the screen. Each error is nil where that part works.
type Desktop struct {
	Display, Grabs, Idle error
	Weakness             string
}

// A Terminal is what is examined.
type Terminal struct {
	Desktop   Desktop
	Folder    *folder.Folder // nil if it cannot be opened
	FolderErr error
	Open      func(workspace.Config) (workspace.Space, error)
	Hub       *Hub // nil if the terminal stands alone
}

type check struct {
	name        string
	run         func() Finding
	needsFolder bool
}

// Examine runs every check, all at once, in a few seconds at most.
func Examine(t Terminal) Report { return t.run(t.checks()) }

// Glance is Examine without the checks that start programs, so that a kiosk can do it unasked.
// What those would find shows under history, once a patron has met it.
func Glance(t Terminal) Report {
	return t.run(slices.DeleteFunc(t.checks(), func(c check) bool {
		return slices.Contains([]string{"sandbox", "limits", "sound", "reader"}, c.name)
	}))
}

func (t Terminal) checks() []check {
	tried := sync.OnceValue(t.tryWorkspace)
	checks := []check{
		{"display", t.display, false}, {"grabs", t.grabs, false}, {"idle", t.idle, false},
		{"database", t.database, false}, {"keyring", t.keyring, true},
		{"sandbox", func() Finding { return tried().sandbox() }, true},
		{"limits", func() Finding { return tried().limitsInForce() }, true},
		{"swap", swap, false}, {"clock", t.clock, true}, {"programs", t.programs, true},
		{"sources", t.sources, true}, {"history", t.history, true},
	}
	if t.Hub != nil {
		checks = append(checks, check{LinkCheck, t.Hub.link, false})
	}
	return append(checks, t.visitChecks()...)
}

func (t Terminal) run(checks []check) Report {
	findings := make([]Finding, len(checks))
	var running sync.WaitGroup
	for i, check := range checks {
		running.Go(func() {
			if findings[i] = warn("mend the database first", "not checked"); t.Folder != nil || !check.needsFolder {
				findings[i] = check.run()
			}
			findings[i].Check = check.name
		})
	}
	running.Wait()
	return ReportOf(findings)
}

// ReportOf sums findings up.
func ReportOf(findings []Finding) Report {
	report := Report{Status: OK, Findings: findings}
	for _, status := range []Status{Warning, Failed} {
		if slices.ContainsFunc(report.Findings, func(f Finding) bool { return f.Status == status }) {
			report.Status = status
		}
	}
	return report
}

func ok(format string, args ...any) Finding {
	return Finding{Status: OK, Detail: fmt.Sprintf(format, args...)}
}

func warn(fix, format string, args ...any) Finding {
	return Finding{Status: Warning, Detail: fmt.Sprintf(format, args...), Fix: fix}
}

func fail(fix, format string, args ...any) Finding {
	return Finding{Status: Failed, Detail: fmt.Sprintf(format, args...), Fix: fix}
}

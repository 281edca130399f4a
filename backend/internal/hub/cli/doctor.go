package cli

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"carrel/backend/doctor"
	"carrel/backend/internal/command"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/home"
	"carrel/backend/secrets"
	"carrel/backend/store"
)

const (
	// mostSkew is well inside the 15 seconds after which hubs take each other for dead.
	mostSkew = 3 * time.Second
	setClock = "switch on network time (`timedatectl set-ntp true`) on every hub and on the database's machine"
	// mostNamed is how many terminals one finding names.
	mostNamed = 10
)

type doctorCmd struct{ command.Doctor }

func (c doctorCmd) Run(e *env) error {
	var findings []doctor.Finding
	if err := e.withHub(func(h *hub.Hub) (err error) { findings, err = e.examine(h); return err }); err != nil {
		findings = []doctor.Finding{unusable(err)}
	}
	return c.Print(e.Env, doctor.ReportOf(findings))
}

// unusable explains why nothing else could be checked.
func unusable(err error) doctor.Finding {
	f := doctor.Finding{Check: "database", Status: doctor.Failed, Detail: err.Error(), Fix: "do as that says, and run `carrel-hub doctor` again"}
	switch {
	case errors.Is(err, home.ErrNotSetUp):
		f.Fix = "run `carrel-hub setup`"
	case errors.Is(err, secrets.ErrUnreadable):
		f.Check, f.Fix = "key", "run `carrel-hub setup`, and give the admin's password"
	case errors.Is(err, store.ErrDamaged):
		f.Fix = "keep the data folder, and run `carrel-hub restore` on an empty one"
	}
	return f
}

func (e *env) examine(h *hub.Hub) ([]doctor.Finding, error) {
	if err := h.Home.DB.Check(e.ctx); err != nil {
		return nil, err
	}
	skew, skewErr := h.Home.DB.Skew(e.ctx)
	servers, serversErr := h.Servers(e.ctx)
	terminals, terminalsErr := h.Desk(hub.Operator).Terminals(e.ctx)
	if err := errors.Join(skewErr, serversErr, terminalsErr); err != nil {
		return nil, err
	}
	findings := []doctor.Finding{
		fine("database", "%s answers, and takes changes", h.Home.DB.Kind()),
		fine("key", "it is this library's"),
	}
	for _, f := range doctor.ExamineServer(h.Home.Folder("")) {
		f.Fix = ownAdvice.Replace(f.Fix)
		findings = append(findings, f)
	}
	return append(findings, checkHubs(servers, skew, h.Now()), checkOnline(terminals), checkHealth(terminals)), nil
}

// checkHubs takes each serving hub's last beat by its own clock, and this machine's lead on the database's.
func checkHubs(servers map[string]time.Time, skew time.Duration, now time.Time) doctor.Finding {
	if skew.Abs() > mostSkew {
		return warning("hubs", setClock, "this machine's clock is %v from the database's", skew.Abs().Round(time.Second))
	}
	for _, beat := range servers {
		if age := now.Sub(beat); age < -mostSkew {
			return warning("hubs", setClock, "a hub's clock is at least %v ahead of this machine's", -age.Round(time.Second))
		} else if age > hub.BeatEvery+mostSkew {
			return warning("hubs", "check that it is running, then "+setClock, "a hub has stalled or died, or its clock is behind: it was last heard %v ago", age.Round(time.Second))
		}
	}
	if len(servers) == 0 {
		return warning("hubs", "start `carrel-hub serve`, or `sudo systemctl enable --now carrel-hub`", "no hub is serving")
	}
	return fine("hubs", "%d serving, and the clocks agree", len(servers))
}

func checkOnline(terminals []hub.Terminal) doctor.Finding {
	if offline := named(terminals, func(t hub.Terminal) bool { return !t.Online }); offline != "" {
		return warning("terminals", "unless they are meant to be off, check their power, then run `carrel hub status` on them", "offline: %s", offline)
	}
	if len(terminals) == 0 {
		return warning("terminals", "make a token with `carrel-hub token`, and run `carrel hub join` on a terminal", "none has joined")
	}
	return fine("terminals", "%d joined, and none is offline", len(terminals))
}

func checkHealth(terminals []hub.Terminal) doctor.Finding {
	if unwell := named(terminals, func(t hub.Terminal) bool { return t.Health != doctor.OK || len(t.Skipped) > 0 }); unwell != "" {
		return warning("health", "`carrel-hub terminals show NAME` says what is wrong, and the fix", "something is wrong at: %s", unwell)
	}
	return fine("health", "no terminal reports a problem")
}

func named(terminals []hub.Terminal, matches func(hub.Terminal) bool) string {
	var names []string
	for _, t := range terminals {
		if matches(t) {
			names = append(names, t.Name)
		}
	}
	if len(names) > mostNamed {
		names = append(names[:mostNamed], fmt.Sprintf("and %d more", len(names)-mostNamed))
	}
	return strings.Join(names, ", ")
}

func fine(check, format string, args ...any) doctor.Finding {
	return doctor.Finding{Check: check, Status: doctor.OK, Detail: fmt.Sprintf(format, args...)}
}

func warning(check, fix, format string, args ...any) doctor.Finding {
	return doctor.Finding{Check: check, Status: doctor.Warning, Detail: fmt.Sprintf(format, args...), Fix: fix}
}

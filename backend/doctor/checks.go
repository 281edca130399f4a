package doctor

import (
	"errors"
	"slices"
	"strings"
	"time"

	"carrel/backend/folder"
	"carrel/backend/workspace"
)

const (
	lowOnDisk = 100 << 20
)

// released is a moment before which no clock can be right.
var released = time.Date(2026, time.December, 1, 0, 0, 0, 0, time.UTC)

func (t Terminal) display() Finding {
	switch d := t.Desktop; {
	case d.Weakness != "":
		return fail(displayFix, "%s", d.Weakness)
	case d.Display != nil:
		return fail(displayFix, "%v", d.Display)
	}
	return ok("the screen can be covered")
}

func (t Terminal) grabs() Finding {
	return t.onDisplay(t.Desktop.Grabs, "close any open menu, and stop other screen lockers", "the keyboard and pointer can be held")
}

func (t Terminal) idle() Finding {
	return t.onDisplay(t.Desktop.Idle, "enable the X server's MIT-SCREEN-SAVER extension", "input in every program is seen")
}

func (t Terminal) onDisplay(err error, fix, otherwise string) Finding {
	switch {
	case t.display().Status != OK:
		return warn("mend the display first", "not checked")
	case err != nil:
		return fail(fix, "%v", err)
	}
	return ok("%s", otherwise)
}

func (t Terminal) database() Finding {
	const restore = "bring back a backup with `carrel restore`"
	if errors.Is(t.FolderErr, folder.ErrNotSetUp) {
		return fail("run `carrel setup`", "%v", t.FolderErr)
	} else if t.FolderErr != nil {
		return fail(restore, "%v", t.FolderErr)
	}
	if err := t.Folder.DB.Check(); err != nil {
		return fail(restore, "%v", err)
	}
	if skipped := t.Folder.SkippedSettings(); skipped != nil {
		return warn("set it again, or install the newer Carrel that wrote it", "%s", strings.Join(skipped, "; "))
	}
	if free, err := freeSpace(t.Folder.Dir()); err == nil && free < lowOnDisk {
		return warn("free some space; the lock works without it, but nothing can be saved", "only %d MB are free for %s", free>>20, t.Folder.Dir())
	}
	return ok("%s is sound", t.Folder.Dir())
}

func (t Terminal) keyring() Finding {
	if err := t.Folder.CheckKey(); err != nil {
		return fail("unlock the keyring, or bring back a backup with `carrel restore`", "%v", err)
	}
	if file := t.Folder.KeyFile(); file != "" {
		return warn("start a keyring, then make a backup and restore it, which moves the key there", "the key is in the file %s", file)
	}
	return ok("the key is in the keyring, which answers")
}

func (t Terminal) clock() Finding {
	const fix = "set the date, and switch on network time (`timedatectl set-ntp true`); hours, passes and expiry dates depend on it"
	now := time.Now()
	shown := now.Format("2006-01-02 15:04 MST")
	later, _ := t.Folder.DB.Events(now.Add(time.Hour), now.AddDate(100, 0, 0))
	switch {
	case now.Before(released):
		return fail(fix, "it is %s, which cannot be right", shown)
	case t.Hub.skew() != "":
		return fail(fix, "it is %s, which is %s the hub's clock", shown, t.Hub.skew())
	case len(later) > 0:
		return warn(fix, "it is %s, but the event log has entries from later on", shown)
	case !synchronised():
		return warn(fix, "it is %s, by a clock that is not set from the network", shown)
	}
	return ok("it is %s", shown)
}

func (t Terminal) programs() Finding {
	programs, err := t.programsInForce()
	if err != nil {
		return fail("mend the database first", "%v", err)
	}
	s, _ := t.settingsInForce() // the sandbox's check reports that
	var missing []string
	for _, p := range programs {
		if p.Missing() || p.URL != "" && !workspace.HasBrowser(s.Browser) {
			missing = append(missing, p.Name)
		}
	}
	switch {
	case len(missing) > 0:
		return fail("install the program, or a browser for a site; or remove the tile", "these cannot be opened: %s", strings.Join(missing, ", "))
	case len(programs) == 0 && !s.OnDesktop() && t.Hub != nil:
		return warn("add some in the hub's console, or with `carrel-hub programs add`", "patrons have nothing to open")
	case len(programs) == 0 && !s.OnDesktop():
		return warn("add some in the staff area, or with `carrel programs add`", "patrons have nothing to open")
	}
	return ok("all %d are installed", len(programs))
}

func (t Terminal) sources() Finding {
	if t.Hub != nil {
		return ok("cards are checked by the hub")
	}
	s, err := t.Folder.Settings()
	if err != nil {
		return fail("mend the database first", "%v", err)
	}
	for _, c := range t.Folder.TestSources(s) {
		if c.InUse && c.Trouble != "" {
			return fail("correct the setting that the message names, then try `carrel patrons check`", "%s: %s", c.Source, c.Trouble)
		}
	}
	if slices.Contains(s.Sources, "sip2") && !s.SIP2.TLS {
		return warn("switch on sip2.tls, unless a VPN or tunnel protects the connection", "SIP2 answers, but PINs go to it in clear")
	}
	if some, _ := t.Folder.DB.Patrons("", 1); len(some) == 0 && slices.Equal(s.Sources, []string{"local"}) && !s.Guests {
		return warn("add or import patrons, or set auth.sources", "nobody can sign in without a guest pass")
	}
	return ok("cards are checked by: %s", strings.Join(s.Sources, ", "))
}

// history reports what failed the last time the kiosk tried it.
func (t Terminal) history() Finding {
	troubles, err := t.Folder.DB.Troubles()
	if err != nil {
		return fail("mend the database first", "%v", err)
	}
	if len(troubles) == 0 {
		return ok("nothing has failed without working since")
	}
	var lines []string
	for _, trouble := range troubles {
		lines = append(lines, trouble.String())
	}
	return warn("do as each message says; it goes once the same thing has worked", "%s", strings.Join(lines, "; "))
}

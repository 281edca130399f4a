package kiosk

import (
	"context"
	"errors"
	"log/slog"
	"reflect"
	"time"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/session"
	"carrel/backend/settings"
	"carrel/backend/store"
	"carrel/backend/workspace"
)

const (
	retryFaultAfter = 250 * time.Millisecond
	retryFaultEvery = 5 * time.Second
	// briefFault is the longest failure of the folder after which a session comes back by itself.
	briefFault = 3 * time.Second
)

// data is the kiosk's last reading of its folder.
type data struct {
	folder      *folder.Folder
	auth        *auth.Authenticator
	settings    settings.Settings
	rules       auth.Rules
	programs    []workspace.Program
	edition     int   // counts the changes of programs
	offersFiles bool  // there is a file manager, and a program that could make files
	abandoned   bool  // the last run ended in the middle of a session
	err         error // why nobody can sign in: folder.ErrNotSetUp, or a fault
}

// Reload applies what has changed in the data folder, to the running session
// too. A new fault holds the session, and whatever would now keep its patron out ends it.
func (k *Kiosk) Reload() {
	k.loading.Lock()
	defer k.loading.Unlock()

	var before data
	var v *visit
	var visitor auth.Visitor
	k.locked(func(time.Duration) {
		if before, v = k.data, k.visit; v != nil {
			visitor = v.Visitor
		}
	})

	next := k.read(before)
	if next.err != nil && (before.err == nil || before.err.Error() != next.err.Error()) {
		slog.Warn("nobody can sign in", "err", next.err)
	}
	if k.config.Configure != nil {
		k.config.Configure(next.settings, next.programs)
	}
	unwelcome := next.err == nil && v != nil && (next.settings.OutOfOrder || next.shutsOut(visitor))

	k.update(func(now time.Duration) {
		wasOpen := k.patron.Status(now).State.Open() // what was due is settled under the old rules
		k.data = next
		switch {
		case next.err != nil && before.err == nil:
			if k.hold(now); wasOpen && k.visit != nil {
				k.visit.comeback.folderBy = now + briefFault
			}
			k.faulted.Ring()
		case unwelcome && k.visit == v:
			k.patron.End(now, k.patron.Status(now).ID, session.Staff)
		case next.err == nil && k.visit != nil && now < k.visit.comeback.folderBy:
			k.patron.Restore(now, 0)
		}
		if next.abandoned && !before.abandoned {
			k.patron.SetNotice(session.Fault)
			k.endedUntil = now + endingShownFor
		}
		k.revise(now)
	})
}

// shutsOut reports whether a visitor's card has been blocked or removed.
func (d data) shutsOut(v auth.Visitor) bool {
	if v.Origin == auth.Guest {
		return false
	}
	blocked, _ := v.Blocked(d.folder.DB, d.rules.Prefix)
	_, err := d.folder.DB.Patron(v.Account)
	return blocked || v.Origin == auth.Local && errors.Is(err, store.ErrNotFound)
}

func (k *Kiosk) read(d data) data {
	if d.folder == nil {
		if d.folder, d.err = k.config.Open(); d.err != nil {
			return d
		}
		var err error
		if d.abandoned, err = d.folder.DB.EndAbandonedSession(string(session.Fault)); err != nil {
			slog.Warn("record the end of an abandoned session", "err", err)
		}
	}
	var current settings.Settings
	if current, d.err = d.folder.Settings(); d.err != nil {
		return d
	}
	d.settings, d.rules = current, d.folder.Rules(current)
	var programs []workspace.Program
	if programs, d.err = d.folder.Programs(); d.err != nil {
		return d
	}
	if !reflect.DeepEqual(programs, d.programs) {
		d.programs, d.edition = programs, d.edition+1
	}
	_, d.offersFiles = k.fileManager()
	d.offersFiles = d.offersFiles && len(programs) > 0
	d.auth, d.err = d.folder.Auth()
	return d
}

// retryFaults lets the kiosk recover by itself, as when the keyring starts after it.
func (k *Kiosk) retryFaults(ctx context.Context) {
	var faulted time.Time
	for {
		wait := retryFaultEvery
		if time.Since(faulted) < briefFault { // a held session could still come back by itself
			wait = retryFaultAfter
		}
		select {
		case <-ctx.Done():
			return
		case <-k.faulted:
			faulted = time.Now()
		case <-time.After(wait):
			if k.current().err != nil {
				k.Reload()
			}
		}
	}
}

// locked is update for a change that shows nothing.
func (k *Kiosk) locked(read func(now time.Duration)) {
	k.mu.Lock()
	defer k.mu.Unlock()
	read(k.config.Now())
}

func (k *Kiosk) current() data {
	k.mu.Lock()
	defer k.mu.Unlock()
	return k.data
}

func (k *Kiosk) closeFolder() {
	if f := k.current().folder; f != nil {
		if err := f.Close(); err != nil {
			slog.Warn("close the data folder", "err", err)
		}
	}
}

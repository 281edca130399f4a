package kiosk

import (
	"context"
	"log/slog"
	"time"

	"carrel/backend/internal/admission"
	"carrel/backend/internal/terminal"
	"carrel/backend/session"
)

const (
	retryFaultAfter = 250 * time.Millisecond
	retryFaultEvery = 5 * time.Second
	// briefFault is the longest failure of the folder after which a session comes back by itself.
	briefFault = 3 * time.Second
)

// Reload applies what has changed in the data folder, to the running session
// too. A new fault holds the session, and whatever would now keep its patron out ends it.
func (k *Kiosk) Reload() {
	k.loading.Lock()
	defer k.loading.Unlock()

	var before terminal.Data
	var v *visit
	var grant admission.Grant
	k.read(func(s *state) {
		if before, v = s.data, s.visit; v != nil {
			grant = v.Grant
		}
	})

	next := before.Reread(k.config.Open, k.openLink)
	k.journal.Use(next.Folder)
	if next.Err != nil && (before.Err == nil || before.Err.Error() != next.Err.Error()) {
		slog.Warn("nobody can sign in", "err", next.Err)
	}
	if k.config.Configure != nil {
		k.config.Configure(next.Settings, next.Programs)
	}
	_, hasFileManager := fileManagerOf(k.config.Machine)
	unwelcome := next.Err == nil && v != nil && (next.Settings.OutOfOrder || next.Admissions.Revoked(grant))

	k.update(func(s *state) {
		s.data, s.offersFiles = next, hasFileManager && len(next.Programs) > 0
		switch {
		case next.Err != nil && before.Err == nil:
			wasOpen := s.patron.Status(s.now).State.Open()
			if k.hold(s); wasOpen && s.visit != nil {
				s.visit.comeback.folderBy = s.now + briefFault
			}
			k.faulted.Ring()
		case unwelcome && s.visit == v:
			s.end(&s.patron, session.Staff)
		case next.Err == nil && s.visit != nil && s.now < s.visit.comeback.folderBy:
			s.patron.Restore(s.now, 0)
		}
		if next.Abandoned && !before.Abandoned {
			s.patron.SetNotice(session.Fault)
			s.endedUntil = s.now + endingShownFor
		}
		s.offline = s.offline && next.Link == before.Link
		s.applySettings()
		s.tellHub()
	})
	if next.Link != before.Link {
		k.runLink(next.Link)
	}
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
			if k.data().Err != nil {
				k.Reload()
			}
		}
	}
}

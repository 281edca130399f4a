package kiosk

import (
	"context"
	"errors"
	"fmt"
	"time"

	"carrel/backend/session"
	"carrel/backend/settings"
	"carrel/backend/workspace"
)

const (
	// tidyPatience is how long a sign-in waits for the last visit to be cleared away.
	tidyPatience   = 15 * time.Second
	retryTidyEvery = 2 * time.Second
)

// ErrNotTidy refuses a sign-in while something of the last patron's may be left.
var ErrNotTidy = errors.New("the last session has not been cleared away yet")

// Machine is what a visit needs of the computer. [workspace.Machine] is the real one.
type Machine interface {
	Open(workspace.Config) (workspace.Space, error)
	// Sweep removes what a session leaves outside its space.
	Sweep() error
	// Run runs one of staff's command lines, with extra environment variables, until ctx is done.
	Run(ctx context.Context, command string, env ...string) error
	Installed() []workspace.Program
	Icon(workspace.Program) string
}

// begin starts a visit. The caller holds k.mu, and has found the machine tidy.
func (k *Kiosk) begin(v *visit) {
	v.settings, v.over = k.data.settings, make(chan session.Reason, 1)
	v.atHome = !v.settings.OnDesktop()
	k.visit, k.tidy = v, make(chan struct{})
	tidy, early := k.tidy, len(k.data.programs) > 0 || v.settings.OnDesktop()

	k.hosts.Go(func() {
		starting, stop := context.WithCancel(context.Background())
		started := make(chan struct{})
		go func() {
			defer close(started)
			k.runHook(starting, v.settings, "on_start", v.settings.OnStart)
		}()
		if early { // so that the first program does not wait for the sandbox
			_, _ = v.open(k) // a failure is noted, and met again at launch
		}
		why := <-v.over
		stop()
		time.Sleep(k.config.HeadStart)
		k.clear(v.close, tidy, func() {
			<-started
			k.runOnEnd(v.settings, why)
		})
	})
}

// clearLeftovers deals with whatever the last run left, however that ended.
func (k *Kiosk) clearLeftovers() {
	tidy := k.tidy
	k.hosts.Go(func() {
		k.clear(func() error { return nil }, tidy, func() {
			if d := k.current(); d.abandoned {
				k.runOnEnd(d.settings, session.Fault)
			}
		})
	})
}

// clear closes tidy once everything is confirmed gone, and keeps trying until
// then. The function then runs after the first try, whatever its outcome.
func (k *Kiosk) clear(closeSpace func() error, tidy chan<- struct{}, then func()) {
	try := func() error {
		err := closeSpace() // first, or a program could fill the clipboard again
		err = errors.Join(err, k.config.Machine.Sweep())
		k.note("clean-up", err)
		return err
	}
	err := try()
	then()
	for ; err != nil; err = try() {
		select {
		case <-time.After(retryTidyEvery):
		case <-k.stopping:
			return
		}
	}
	close(tidy)
}

func (k *Kiosk) awaitTidy() error {
	var tidy <-chan struct{}
	k.locked(func(time.Duration) { tidy = k.tidy })
	select {
	case <-tidy:
		return nil
	case <-time.After(tidyPatience):
		return ErrNotTidy
	}
}

func (k *Kiosk) runOnEnd(s settings.Settings, why session.Reason) {
	if s.OnEnd != "" {
		k.journal.flush() // the command may reboot, and an unrecorded ending would run it again
	}
	k.runHook(context.Background(), s, "on_end", s.OnEnd, "CARREL_REASON="+string(why))
}

// runHook gives the command nothing that a patron typed.
func (k *Kiosk) runHook(ctx context.Context, s settings.Settings, key, command string, env ...string) {
	if !s.OnDesktop() || command == "" {
		k.note(key, nil)
		return
	}
	limited, cancel := context.WithTimeout(ctx, s.CommandLimit)
	defer cancel()
	err := k.config.Machine.Run(limited, command, env...)
	switch {
	case ctx.Err() != nil: // the session ended first, which is no fault of the command's
		return
	case err != nil && limited.Err() != nil:
		err = fmt.Errorf("it was stopped after %s: make it quicker, or raise command_limit", settings.FormatDuration(s.CommandLimit))
	}
	k.note(key, err)
}

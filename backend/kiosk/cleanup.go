package kiosk

import (
	"context"
	"errors"
	"fmt"
	"time"

	"carrel/backend/internal/journal"
	"carrel/backend/internal/problem"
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
var ErrNotTidy = problem.New("not_tidy", "the last session has not been cleared away yet")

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

// A cleaner readies the machine for each visit, and removes every trace of it afterwards.
type cleaner struct {
	machine    Machine
	journal    *journal.Journal
	awaitCover func()
	headStart  time.Duration
	stopping   <-chan struct{}
}

// attend returns when v is over, and closes tidy once nothing of it is left.
func (c cleaner) attend(v *visit, hasTiles bool, tidy chan<- struct{}) {
	starting, stop := context.WithCancel(context.Background())
	started := make(chan struct{})
	go func() {
		defer close(started)
		c.runHook(starting, v.settings, "on_start", v.settings.OnStart)
	}()
	if hasTiles || v.settings.OnDesktop() { // so that the first program does not wait for the sandbox
		_, _ = v.open(c.machine, c.journal) // a failure is noted, and met again at launch
	}
	why := <-v.over
	c.awaitCover() // a program that froze while it held the X server would keep the cover off
	stop()
	v.freeze()
	time.Sleep(c.headStart)
	c.clear(v.close, tidy, func() {
		<-started
		c.runOnEnd(v.settings, why)
	})
}

// clearLeftovers deals with whatever the last run left, however that ended.
func (c cleaner) clearLeftovers(s settings.Settings, abandoned bool, tidy chan<- struct{}) {
	c.clear(func() error { return nil }, tidy, func() {
		if abandoned {
			c.runOnEnd(s, session.Fault)
		}
	})
}

// clear closes tidy once everything is confirmed gone, and keeps trying until
// then. The function then runs after the first try, whatever its outcome.
func (c cleaner) clear(closeSpace func() error, tidy chan<- struct{}, then func()) {
	try := func() error {
		err := closeSpace() // first, or a program could fill the clipboard again
		err = errors.Join(err, c.machine.Sweep())
		c.journal.Note("clean-up", err)
		return err
	}
	err := try()
	then()
	for ; err != nil; err = try() {
		select {
		case <-time.After(retryTidyEvery):
		case <-c.stopping:
			return
		}
	}
	close(tidy)
}

func awaitTidy(tidy <-chan struct{}) error {
	select {
	case <-tidy:
		return nil
	case <-time.After(tidyPatience):
		return ErrNotTidy
	}
}

func (c cleaner) runOnEnd(s settings.Settings, why session.Reason) {
	if s.OnEnd != "" {
		c.journal.Flush() // the command may reboot, and an unrecorded ending would run it again
	}
	c.runHook(context.Background(), s, "on_end", s.OnEnd, "CARREL_REASON="+string(why))
}

// runHook gives the command nothing that a patron typed.
func (c cleaner) runHook(ctx context.Context, s settings.Settings, key, command string, env ...string) {
	if !s.OnDesktop() || command == "" {
		c.journal.Note(key, nil)
		return
	}
	limited, cancel := context.WithTimeout(ctx, s.CommandLimit)
	defer cancel()
	err := c.machine.Run(limited, command, env...)
	switch {
	case ctx.Err() != nil: // the session ended first, which is no fault of the command's
		return
	case err != nil && limited.Err() != nil:
		err = fmt.Errorf("it was stopped after %s: make it quicker, or raise command_limit", settings.FormatDuration(s.CommandLimit))
	}
	c.journal.Note(key, err)
}

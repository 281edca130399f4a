package kiosk

import (
	"context"
	"fmt"
	"runtime/debug"
	"slices"
	"time"

	"carrel/backend/doctor"
)

const (
	// firstHealthAfter keeps the doctor away from the kiosk's own start.
	firstHealthAfter  = 10 * time.Second
	lookAtHealthEvery = time.Minute
	examineEvery      = time.Hour
)

// watchHealth keeps the findings that the hub is told of, until ctx is done. It examines
// the terminal only while nobody is using it: now and then, and after a failure, new tiles or a change of the clock.
func (k *Kiosk) watchHealth(ctx context.Context) {
	var examined time.Time
	var before string
	for wait := firstHealthAfter; ; wait = lookAtHealthEvery {
		select {
		case <-ctx.Done():
			return
		case <-time.After(wait):
		}
		var inUse bool
		if k.read(func(s *state) { inUse = s.visit != nil }); inUse {
			continue
		}
		d := k.data()
		if d.Link == nil {
			return // the terminal has just left
		}
		troubles, _ := d.Folder.DB.Troubles() // the doctor reports that
		if signs := fmt.Sprint(troubles, d.Edition, d.Err, d.Link.State().Skew.Round(time.Minute)); signs != before || time.Since(examined) >= examineEvery {
			findings := slices.DeleteFunc(doctor.Glance(k.examined()).Findings, func(f doctor.Finding) bool {
				return f.Status == doctor.OK || f.Check == doctor.LinkCheck // the hub knows best how the link is
			})
			k.update(func(s *state) { s.findings = findings; s.tellHub() })
			before, examined = signs, time.Now()
			debug.FreeOSMemory()
		}
	}
}

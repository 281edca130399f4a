package install

import (
	"fmt"
	"os/exec"
	"time"
)

// A program that keeps dying is started again less and less often.
const (
	shortestPause = 50 * time.Millisecond
	longestPause  = 5 * time.Second
)

// keepRunning starts a program and waits until it is ready. From then until
// the crew stops, it is started again whenever it ends, and ends nothing else.
func (c *crew) keepRunning(what string, ready func() bool, command func() *exec.Cmd) error {
	life := newCrew(c.home, c.output)
	err := life.start(command())
	if err == nil {
		err = life.await(what, ready)
	}
	if err != nil {
		life.stop()
		return err
	}
	quit, done := make(chan struct{}), make(chan struct{})
	c.stops = append(c.stops, func() { close(quit); <-done })
	go func() {
		defer close(done)
		defer func() { life.stop() }()
		for pause := time.Duration(0); ; {
			started := time.Now()
			select {
			case err := <-life.ended:
				fmt.Fprintf(c.output, "%v: starting it again\n", err) // a nil file refuses the write
			case <-quit:
				return
			}
			pause = nextPause(pause, time.Since(started))
			select {
			case <-time.After(pause):
			case <-quit:
				return
			}
			life = newCrew(c.home, c.output)
			if err := life.start(command()); err != nil {
				life.ended <- err
			}
		}
	}()
	return nil
}

func nextPause(last, lived time.Duration) time.Duration {
	if lived >= longestPause {
		return shortestPause
	}
	return min(max(2*last, shortestPause), longestPause)
}

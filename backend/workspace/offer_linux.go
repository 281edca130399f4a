package workspace

import (
	"context"
	"log/slog"
	"time"
)

// settleTime keeps the work away from the kiosk's own start, and from the lock.
const settleTime = 8 * time.Second

// Run prepares the browser's profile whenever that is due and no space is
// open, until ctx is done. A space that opens meanwhile stops the work.
func (o *Offer) Run(ctx context.Context, m Machine) {
	var failed string // the key that is not worth another try
	for {
		select {
		case <-o.changed:
		case <-ctx.Done():
			return
		}
		for again := true; again; {
			again = o.untilChange(ctx, func(ctx context.Context) {
				select {
				case <-time.After(settleTime):
					failed = o.prepare(ctx, m, failed)
				case <-ctx.Done():
				}
			})
		}
	}
}

// untilChange runs work, and reports whether a change cut it short.
func (o *Offer) untilChange(ctx context.Context, work func(context.Context)) bool {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	done := make(chan struct{})
	go func() {
		defer close(done)
		work(ctx)
	}()
	select {
	case <-done:
		return false
	case <-o.changed:
		stop()
		<-done
		return true
	}
}

// prepare returns the key of the last profile that could not be made.
func (o *Offer) prepare(ctx context.Context, m Machine, failed string) string {
	config, tiles, idle := o.current()
	if !idle || m.Borrowed {
		return failed
	}
	command, wanted := firefoxOf(tiles, config.Browser)
	if !wanted {
		return failed
	}
	files := policies(config)
	key := warmKey(config, files)
	if key == failed || realPath(m.warmFolder(key)) != "" {
		return failed
	}
	if err := m.warm(ctx, command, config, files, key); err != nil && ctx.Err() == nil {
		slog.Warn("Firefox will start slowly, as its profile could not be prepared", "err", err)
		return key
	}
	return failed
}

// firefoxOf returns the program of the first tile that starts Firefox.
func firefoxOf(tiles []Program, choice string) (program string, found bool) {
	for _, tile := range tiles {
		if command, err := commandFor(tile, choice, Installed); err == nil && familyOf(command[0]) == firefox {
			return command[0], true
		}
	}
	return "", false
}

func (o *Offer) current() (config Config, tiles []Program, idle bool) {
	if o == nil {
		return Config{}, nil, false
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.config, o.tiles, o.spaces == 0
}

// count notes that a space has opened or closed.
func (o *Offer) count(spaces int) {
	if o != nil {
		o.mu.Lock()
		defer o.mu.Unlock()
		o.spaces += spaces
		o.changed.Ring()
	}
}

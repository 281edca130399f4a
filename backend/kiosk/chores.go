package kiosk

import (
	"context"
	"time"
)

// doChores does what is due each minute, until ctx is done. Nothing is missed
// while the machine is off: each chore works from the time that it finds.
func (k *Kiosk) doChores(ctx context.Context) {
	for failed := false; ; {
		k.update(func(now time.Duration) { // which also shows the library opening or closing
			if k.occupied(now); k.visit != nil {
				k.meter(k.visit, now-k.visit.start)
			}
		})
		if d := k.current(); d.folder != nil {
			if err := d.folder.DB.Forget(time.Now(), d.settings.Retention); err != nil || failed {
				failed = err != nil
				k.note("erasing patrons' hashes", err)
			}
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(time.Until(time.Now().Truncate(time.Minute).Add(time.Minute))):
		}
	}
}

package guard

import (
	"log/slog"
	"os/exec"
	"sync"

	"carrel/backend/job"
)

// startContained starts cmd in a job, which everything that it starts will join.
// The job does not kill on close: a window whose guard has died must live to
// start a successor, and that successor is in the job too.
func startContained(cmd *exec.Cmd) (endDescendants func(), err error) {
	family, err := job.New()
	if err != nil {
		return nil, err
	}
	if err := family.Start(cmd); err != nil {
		family.Close()
		return nil, err
	}
	return sync.OnceFunc(func() {
		defer family.Close()
		if err := family.End(); err != nil {
			slog.Error("end the window's processes", "err", err)
		}
	}), nil
}

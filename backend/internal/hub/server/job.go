package server

import "sync"

// A job is something that a link sends to its terminal. Requests that come while it runs make
// it run once more, and between runs it has no goroutine, so an idle terminal costs only its socket.
type job struct {
	mu                      sync.Mutex
	running, wanted, failed bool
}

func (j *job) request(s *Server, run func() error) {
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.wanted = true; !j.running {
		j.running = s.spawn(func() {
			for err := error(nil); j.next(err); {
				err = run()
			}
		})
	}
}

// next takes the outcome of the last run, and reports whether there is to be another.
func (j *job) next(last error) bool {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.running, j.wanted, j.failed = j.wanted, false, last != nil && !j.wanted
	return j.running
}

// retry requests the job if its last run failed.
func (j *job) retry(s *Server, run func() error) {
	j.mu.Lock()
	failed := j.failed
	j.mu.Unlock()
	if failed {
		j.request(s, run)
	}
}

//go:build linux

package proof

import (
	"time"

	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub/wire"
)

// outlastLease seats two cards, and silences the terminal of one. A third terminal tries both until it is let in.
// The silent one then returns, and must end its visit.
func (r *run) outlastLease(ofSilent, ofHeard admission.Credentials) {
	silent, heard, other := newStation(r.t, r.library, r.history), newStation(r.t, r.library, r.history), newStation(r.t, r.library, r.history)
	await(r.t, "a sign-in", func() bool { return heard.signIn(ofHeard) == "" })
	await(r.t, "a sign-in", func() bool { return silent.signIn(ofSilent) == "" })
	silent.network.set(blackHoled)
	work := func() {
		time.Sleep(time.Second)
		silent.Touch()
		heard.Touch()
		other.Touch()
	}
	await(r.t, "the lease to run out", func() bool {
		if work(); other.signIn(ofHeard) == "" {
			other.signOut() // the history will not allow it
		}
		return other.signIn(ofSilent) == ""
	})
	if leaseEnd := silent.visit.asked.Add(wire.Lease); time.Now().After(leaseEnd) {
		r.history.add(operation{lapsed, ofSilent.Card, silent.visit.id}, leaseEnd)
	}
	if len(silent.endings) > 0 {
		r.t.Error("a visit ended because its hub was out of reach")
	}

	silent.network.set(working)
	await(r.t, "the terminal to return", func() bool { work(); return silent.Link().Online })
	returned := time.Now()
	await(r.t, "the older visit to end", func() bool { work(); return len(silent.endings) > 0 })
	if both := time.Since(returned); both > idleTimeout || len(other.endings)+len(heard.endings) > 0 {
		r.t.Errorf("the card had two seats in reach for %v, or the wrong visit ended", both)
	}
	silent.awaitEnd()
	heard.signOut()
	other.signOut()
	for _, s := range []*station{silent, heard, other} {
		await(r.t, "the terminal to catch up", s.settled)
	}
	r.history.note("lease lost")
}

// outlastLeaseEverywhere kills every hub, and leaves them down until all seats are lost.
func (r *run) outlastLeaseEverywhere() {
	for _, p := range r.hubs {
		p.kill()
	}
	time.Sleep(wire.Lease + time.Second)
	for _, p := range r.hubs {
		p.start()
	}
}

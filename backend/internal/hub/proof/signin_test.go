//go:build e2e && linux

package proof

import (
	"fmt"
	"sync"
	"testing"
	"time"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/internal/admission"
	"carrel/backend/internal/staff"
	"carrel/backend/secrets"
)

const crowdSize = 500

func signIn(b *testing.B, ours *hubSide) {
	card := ours.addCards(10_000, 1)[0]
	lone := loneTerminal(b, card)
	var through, local samples
	for turn := range 101 {
		terminal := ours.terminals[turn]
		through.add(timed(func() {
			_, err := terminal.SignIn(b.Context(), card)
			must(b, err)
		}))
		terminal.SignOut()
		await(b, "the seat to be free", func() bool { return terminal.Link().Waiting == 0 })
		local.add(timed(func() {
			_, err := lone.Admit(b.Context(), card)
			must(b, err)
		}))
		time.Sleep(pause)
	}
	compare(b, "local", "ms", through.percentile(50), local.percentile(50), 1.5)
}

func loneTerminal(b *testing.B, card admission.Credentials) admission.Admissions {
	f, err := folder.Create(b.TempDir(), secrets.None{})
	must(b, err)
	b.Cleanup(func() { f.Close() })
	must(b, f.SetUp(folder.Setup{StaffPassword: "staff password"}))
	must(b, staff.New(f, func() error { return nil }).AddPatron(auth.PatronForm{Card: card.Card, Name: "Sample Patron", PIN: card.PIN}))
	a, err := f.Auth()
	must(b, err)
	settings, err := f.Settings()
	must(b, err)
	return admission.NewLocal(f, a, settings, new(admission.Ledger))
}

// crowd has the baseline do half of its hashes before the hub's sign-ins and half after, so that a change of load hits both.
func crowd(b *testing.B, ours *hubSide, bare *bareSide) {
	cards, before := ours.addCards(20_000, crowdSize), ours.megabytes("VmRSS")
	var oursCommands, bareCommands samples
	hashHalf := func() { bare.post(b, fmt.Sprint("/hashes/", crowdSize/2), "") }
	hashing := withCommands(b, bare, &bareCommands, hashHalf)
	signingIn := withCommands(b, ours, &oursCommands, func() {
		var patrons sync.WaitGroup
		for i, card := range cards {
			patrons.Go(func() {
				if _, err := ours.terminals[i].SignIn(b.Context(), card); err != nil {
					b.Errorf("%s: %v", nameOf(i), err)
				}
			})
		}
		patrons.Wait()
	})
	hashing += withCommands(b, bare, &bareCommands, hashHalf)

	compare(b, "hashing", "s", signingIn.Seconds(), hashing.Seconds(), 1.3)
	limit(b, "growth", "MB", ours.megabytes("VmHWM")-before, 300) // where 500 hashes at once would take 9,500
	limit(b, "command-p99", "ms", oursCommands.percentile(99), 250)
	b.Logf("commands meanwhile: median %.1f ms against %.1f, 99th percentile %.1f against %.1f",
		oursCommands.percentile(50), bareCommands.percentile(50), oursCommands.percentile(99), bareCommands.percentile(99))
}

// withCommands returns how long work takes, while a terminal beyond the crowd is sent 20 commands a second.
func withCommands(b *testing.B, s side, commands *samples, work func()) (took time.Duration) {
	done := make(chan struct{})
	go func() {
		defer close(done)
		took = timed(work)
	}()
	for ticks := time.Tick(50 * time.Millisecond); ; {
		select {
		case <-done:
			return took
		case <-ticks:
			commands.add(s.command(b, crowdSize))
		}
	}
}

package auth

import (
	"fmt"
	"strconv"
	"testing"
	"time"

	"golang.org/x/crypto/argon2"

	"carrel/backend/store"
)

// ratio runs two things by turns, and reports how many times longer the first takes.
func ratio(b *testing.B, unit string, ours, peer func()) float64 {
	b.Helper()
	var spent [2]time.Duration
	for b.Loop() {
		for i, run := range []func(){ours, peer} {
			start := time.Now()
			run()
			spent[i] += time.Since(start)
		}
	}
	r := spent[0].Seconds() / spent[1].Seconds()
	b.ReportMetric(r, unit)
	return r
}

func BenchmarkSignIn(b *testing.B) {
	for _, size := range []int{50, 500_000} {
		b.Run(fmt.Sprint(size, "patrons"), func(b *testing.B) {
			a := newAuthenticator(b)
			others := make([]store.Patron, size-1)
			for i := range others {
				number := strconv.Itoa(29999000000000 + i)
				others[i] = store.Patron{Account: number, Card: number, Name: "Another Patron", PINHash: decoyHash}
			}
			must(b, a.db.AddPatrons(others...))
			bareHash := func() { argon2.IDKey([]byte(pin), make([]byte, 16), hashPasses, hashMemoryKiB, hashThreads, 32) }
			if r := ratio(b, "x-one-hash", func() { must(b, a.try(card, pin)) }, bareHash); r > 1.5 {
				b.Errorf("a sign-in costs %.2f hashes; the target is 1.5", r)
			}
		})
	}
}

func BenchmarkUnknownCard(b *testing.B) {
	a := newAuthenticator(b)
	refuse := func(card string) func() {
		return func() { _ = a.try(card, "1"); must(b, a.ClearWait("", card)) }
	}
	ratio(b, "x-wrong-PIN", refuse("999"), refuse(card))
}

package auth

import (
	"errors"
	"io"
	"net"
	"runtime"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"golang.org/x/crypto/argon2"
)

func TestZoneDecidesTheDay(t *testing.T) {
	synctest.Test(t, func(t *testing.T) { // at midnight UTC on 1 January 2000
		a, east, west := newAuthenticator(t), onlyLocal, onlyLocal
		east.Zone, west.Zone = time.FixedZone("", 3600), time.FixedZone("", -3600)
		must(t, a.ChangePatron("", PatronForm{Card: card, Name: "N", Expires: "1999-12-31"}))
		tickets, err := a.MakePassesIn(west.Zone, 1, 30)
		must(t, err)
		for want, login := range map[error][2]string{ErrExpired: {card, pin}, ErrPassSpent: {tickets[0].Card, tickets[0].PIN}} {
			_, inWest := a.SignIn(west, login[0], login[1])
			_, inEast := a.SignIn(east, login[0], login[1])
			if inWest != nil || !errors.Is(inEast, want) {
				t.Errorf("in the west %v; in the east %v, want %v", inWest, inEast, want)
			}
		}
	})
}

func TestStoredAliasesStillFindABlock(t *testing.T) {
	a := newAuthenticator(t)
	v, err := a.SignIn(Rules{Sources: []Source{{"sip2", library}}}, "t-vance", pin)
	must(t, errors.Join(err, Block(a.db, "t-vance")))
	if blocked, err := (Visitor{Origin: v.Origin, Account: v.Account}).WithAliases(v.Aliases()).Blocked(a.db, ""); !blocked {
		t.Fatalf("not blocked: %v", err)
	}
}

func TestHashesWaitForAPlace(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		defer func(usual chan struct{}) { hashing = usual }(hashing)
		hashing = make(chan struct{}, 1)
		a, done := newAuthenticator(t), make(chan error, 1)
		hashing <- struct{}{}
		go func() { done <- a.try(card, pin) }()
		if synctest.Wait(); len(done) > 0 {
			t.Fatal("it hashed without a place")
		}
		must(t, a.ClearWait("", card)) // which needs the card's lock
		<-hashing
		must(t, <-done)
	})
}

// BenchmarkRush signs in 500 at once, and times round trips over loopback meanwhile.
func BenchmarkRush(b *testing.B) {
	const rush = 500
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	spareThreads()
	a, ping := newAuthenticator(b), echo(b)
	var trips []time.Duration
	ours := func() {
		var all sync.WaitGroup
		for range rush {
			all.Go(func() {
				if err := a.try(card, pin); err != nil {
					b.Error(err)
				}
			})
		}
		done := make(chan struct{})
		go func() { all.Wait(); close(done) }()
		for {
			select {
			case <-done:
				return
			case <-time.After(20 * time.Millisecond):
				trips = append(trips, ping())
			}
		}
	}
	ratio(b, "x-bare-hashing", ours, func() {
		var all sync.WaitGroup
		for range cap(hashing) {
			all.Go(func() {
				for range rush / cap(hashing) {
					argon2.IDKey([]byte(pin), make([]byte, 16), hashPasses, hashMemoryKiB, hashThreads, 32)
				}
			})
		}
		all.Wait()
	})
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	slices.Sort(trips)
	b.ReportMetric(float64(memory.HeapSys)/1e6, "heap-MB")
	b.ReportMetric(trips[len(trips)/2].Seconds()*1000, "trip-median-ms")
	b.ReportMetric(trips[len(trips)*99/100].Seconds()*1000, "trip-p99-ms")
}

func echo(b *testing.B) (ping func() time.Duration) {
	port, err := net.Listen("tcp", "127.0.0.1:0")
	must(b, err)
	defer port.Close()
	near, err := net.Dial("tcp", port.Addr().String())
	must(b, err)
	far, err := port.Accept()
	must(b, err)
	b.Cleanup(func() { _, _ = near.Close(), far.Close() })
	go func() { _, _ = io.Copy(far, far) }()
	return func() time.Duration {
		start, one := time.Now(), []byte{0}
		_, _ = near.Write(one)
		_, err := near.Read(one)
		must(b, err)
		return time.Since(start)
	}
}

package auth

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"golang.org/x/crypto/argon2"

	"carrel/backend/store"
)

func importOf(tb testing.TB, content string) Import {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "patrons.csv")
	must(tb, os.WriteFile(path, []byte(content), 0o600))
	return Import{Path: path, Progress: func(float64) {}}
}

func (a *Authenticator) mustImport(tb testing.TB, job Import) ImportSummary {
	tb.Helper()
	s, err := a.Import(tb.Context(), job)
	must(tb, err)
	return s
}

func TestImportChangesOnlyWhatTheFileHas(t *testing.T) {
	a := newAuthenticator(t)
	want, err := a.db.Patron(card)
	must(t, err)
	for _, step := range []struct {
		file   string
		change func()
	}{
		{"card,pin,name,expires,lost\n004-17,,,2041-02-25,1", func() { want.Expires, want.Blocked = "2041-02-25", true }},
		{"card,name\n00417,Pepe", func() { want.Name = "Pepe" }},
		{"card,lost\n310000417,0", func() { want.Blocked = false }},
		{"card,expires\n00417,never", func() { want.Expires = "" }},
	} {
		job := importOf(t, step.file)
		job.Prefix = "3100"
		s := a.mustImport(t, job)
		step.change()
		if got, _ := a.db.Patron(card); got != want || s.Added != 0 || s.Updated != 1 {
			t.Fatalf("after %q: %+v, %+v", step.file, got, s)
		}
	}
	a.mustImport(t, importOf(t, "card,pin\n00417,0815"))
	must(t, a.try(card, "0815"))
}

func TestImportedPatronWithoutPINWaitsForOne(t *testing.T) {
	a := newAuthenticator(t)
	if s := a.mustImport(t, importOf(t, "card,pin\n9,")); s.WithoutPIN != 1 || !errors.Is(a.try("9", "1"), ErrWrongCredentials) {
		t.Fatalf("%+v", s)
	}
	must(t, a.ResetPIN("", "9", "1"))
	must(t, a.try("9", "1"))
}

func TestCardWithAndWithoutPrefixIsADuplicate(t *testing.T) {
	job := importOf(t, "card,pin\n77,1111\nA310077B,2222")
	job.Prefix = "3100"
	if _, err := newAuthenticator(t).Import(t.Context(), job); err == nil || !strings.Contains(err.Error(), "also on line 2") {
		t.Fatal(err)
	}
}

func TestImportStoppedAtTheLastRowStoresNothing(t *testing.T) {
	a := newAuthenticator(t)
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	job := importOf(t, "card,pin\n8,1111\n9,2222")
	job.Progress = func(done float64) {
		if done == 1 {
			stop()
		}
	}
	_, err := a.Import(ctx, job)
	if _, found := a.db.Patron("8"); !errors.Is(err, context.Canceled) || !errors.Is(found, store.ErrNotFound) {
		t.Fatal(err, found)
	}
}

// manyPatrons returns a file whose cards are in no order, divided by 10 under -short.
func manyPatrons(b *testing.B, rows int, pin string) (Import, int) {
	if testing.Short() {
		rows /= 10
	}
	var file strings.Builder
	file.WriteString("card,name,pin,expires\n")
	for i := range rows {
		fmt.Fprintf(&file, "3100%010d,Imogen Reader %d,%s,2041-02-25\n", int64(i)*7_654_321%10_000_019, i, pin)
	}
	return importOf(b, file.String()), rows
}

func BenchmarkImportWithPINs(b *testing.B) {
	a := newAuthenticator(b)
	job, rows := manyPatrons(b, 5000, pin)
	bareHashes := func() {
		var cores sync.WaitGroup
		var taken atomic.Int64
		for range runtime.GOMAXPROCS(0) {
			cores.Go(func() {
				for taken.Add(1) <= int64(rows) {
					argon2.IDKey([]byte(pin), make([]byte, 16), hashPasses, hashMemoryKiB, hashThreads, 32)
				}
			})
		}
		cores.Wait()
	}
	if r := ratio(b, "x-bare-hashing", func() { a.mustImport(b, job) }, bareHashes); r > 1.2 {
		b.Errorf("an import costs %.2f times its hashes; the target is 1.2", r)
	}
}

// BenchmarkImportWriteLock records events throughout the largest import, as a kiosk would.
func BenchmarkImportWriteLock(b *testing.B) {
	job, _ := manyPatrons(b, 1_000_000, "")
	var longest time.Duration
	for b.Loop() {
		a := newAuthenticator(b)
		imported := make(chan error, 1)
		go func() { _, err := a.Import(b.Context(), job); imported <- err }()
		for len(imported) == 0 {
			start := time.Now()
			must(b, a.db.Record(store.Event{At: start, Kind: store.SignInRefused}))
			longest = max(longest, time.Since(start))
			time.Sleep(50 * time.Millisecond)
		}
		must(b, <-imported)
	}
	b.ReportMetric(longest.Seconds()/5, "x-busy-timeout")
}

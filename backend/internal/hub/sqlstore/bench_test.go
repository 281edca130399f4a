package sqlstore

import (
	"fmt"
	"path/filepath"
	"testing"
	"time"

	"carrel/backend/internal/hub/sqlstore/sqltest"
	"carrel/backend/store"
)

func BenchmarkWrite(b *testing.B) {
	const insert = `INSERT INTO audit (at, actor, branch, action, subject, detail) VALUES (1, '', '', '', '', '')`
	db := open(b, filepath.Join(b.TempDir(), "hub.db"))
	b.Run("bare", func(b *testing.B) {
		for b.Loop() {
			must(b, errOf(db.sql.Pool.Exec(insert)))
		}
	})
	b.Run("notified", func(b *testing.B) {
		for b.Loop() {
			must(b, db.Write(b.Context(), func(tx *Tx) error {
				tx.Notify("topic")
				return errOf(tx.Exec(b.Context(), insert))
			}))
		}
	})
}

// BenchmarkImport stores 100,000 new patrons. SQLite's other writers wait for the time reported as write-s.
func BenchmarkImport(b *testing.B) {
	for name, location := range map[string]func() string{
		"sqlite":   func() string { return filepath.Join(b.TempDir(), "hub.db") },
		"postgres": func() string { return sqltest.Postgres(b) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				batch := got(open(b, location()).Library().NewBatch(b.Context()))
				for i := range 100_000 {
					must(b, batch.Add(store.Patron{Account: fmt.Sprint(i * 7919), Card: fmt.Sprint(i * 7919), Name: "A patron's name"}, ""))
				}
				must(b, errOf(batch.Match(b.Context())))
				start := time.Now()
				must(b, batch.Write(b.Context(), store.Given{}, ""))
				b.ReportMetric(time.Since(start).Seconds(), "write-s")
				batch.Close()
			}
		})
	}
}

package journal

import (
	"testing"
	"testing/synctest"
)

func TestJournalNeverBlocksWhenFullOrClosed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		j := New()
		for range cap(j.entries) + 1 {
			j.add(func() error { return nil })
		}
		if j.dropped.Load() != 1 {
			t.Errorf("%d were dropped", j.dropped.Load())
		}
		go j.Write()
		j.Close()
		for range cap(j.entries) + 1 {
			j.Flush()
		}
	})
}

//go:build e2e

package bench

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"
)

// patronFile writes a file of patrons with PINs, whose cards are in no order.
func (t bench) patronFile(rows int) string {
	file := bytes.NewBufferString("cardnumber,surname,firstname,dateexpiry,password\n")
	for i := range rows {
		fmt.Fprintf(file, "3100%010d,Reader %d,Imogen,2041-02-25,%04d\n", i*7_654_321%10_000_019, i, i%10_000)
	}
	path := filepath.Join(t.b.TempDir(), "patrons.csv")
	if err := os.WriteFile(path, file.Bytes(), 0o600); err != nil {
		t.b.Fatal(err)
	}
	return path
}

func BenchmarkImportDryRun(b *testing.B) {
	t := newBench(b)
	small, large := t.patronFile(50_000), t.patronFile(500_000)
	var smallTimes, largeTimes samples
	var peak float64
	for range 5 {
		took, _ := t.dryRun(small)
		smallTimes.add(took)
		took, megabytes := t.dryRun(large)
		largeTimes.add(took)
		peak = max(peak, megabytes)
	}
	t.compare("tenfold-rows", "ms", largeTimes.median(), smallTimes.median(), 12)
	t.compare("memory-limit", "MB", peak, 300, 1)
}

// dryRun returns the time that one takes, and the kernel's record of its highest resident memory.
func (t bench) dryRun(path string) (took time.Duration, megabytes float64) {
	start := time.Now()
	p := t.Start("patrons", "import", "--dry-run", path)
	for ; p.Running(); time.Sleep(5 * time.Millisecond) {
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", p.PID())) // it may just have ended
		_, peak, _ := bytes.Cut(status, []byte("VmHWM:"))
		var kilobytes float64
		_, _ = fmt.Sscan(string(peak), &kilobytes)
		megabytes = max(megabytes, kilobytes*1024/1e6)
	}
	took = time.Since(start)
	if p.Wait() != 0 || megabytes == 0 {
		t.b.Fatalf("the dry run failed, or its memory was not read:\n%s", p.Output())
	}
	return took, megabytes
}

// BenchmarkLockDuringImport holds the kiosk to BenchmarkLock's targets while PINs are
// hashed on every core. The peer is timed under the same load.
func BenchmarkLockDuringImport(b *testing.B) {
	t := newBench(b)
	importing := t.Start("patrons", "import", t.patronFile(200_000))
	defer importing.Kill()
	peer := t.timePeer()
	gone, login := t.timeCarrel(func() {})
	if !importing.Running() {
		b.Fatalf("the import ended before the last lock:\n%s", importing.Output())
	}
	t.compareLocks(gone, login, peer)
}

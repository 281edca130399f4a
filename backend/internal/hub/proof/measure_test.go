//go:build e2e && linux

package proof

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

// build returns a program of its own, as one inside the test binary would carry the other's code.
func build(b *testing.B, pkg string) string {
	program := filepath.Join(b.TempDir(), filepath.Base(pkg))
	if said, err := exec.Command("go", "build", "-tags", "e2e", "-o", program, pkg).CombinedOutput(); err != nil {
		b.Fatalf("build %s: %v\n%s", pkg, err, said)
	}
	return program
}

// compare reports both figures and their ratio, and fails if that is over the target.
func compare(b *testing.B, name, unit string, ours, peer, target float64) {
	b.Helper()
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(ours/peer, "x-"+name)
	b.Logf("%s: %.2f %s against %.2f: %.2f times (target %v)", name, ours, unit, peer, ours/peer, target)
	if ours/peer > target {
		b.Errorf("%s misses its target", name)
	}
}

// limit reports a figure, and fails if it is over the target.
func limit(b *testing.B, name, unit string, ours, target float64) {
	b.Helper()
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(ours, unit+"-"+name)
	b.Logf("%s: %.1f %s (target %v)", name, ours, unit, target)
	if ours > target {
		b.Errorf("%s misses its target", name)
	}
}

// samples are times in milliseconds.
type samples []float64

func (s *samples) add(d time.Duration) { *s = append(*s, d.Seconds()*1000) }

// percentile uses the nearest rank.
func (s samples) percentile(p float64) float64 {
	return slices.Sorted(slices.Values(s))[int(math.Ceil(p/100*float64(len(s))))-1]
}

func timed(act func()) time.Duration {
	began := time.Now()
	act()
	return time.Since(began)
}

// processorTime is that of all threads, to the nanosecond: see clock_getcpuclockid(3).
func (p *process) processorTime() time.Duration {
	var used unix.Timespec
	must(p.t, unix.ClockGettime(int32(^p.running.Process.Pid<<3|2), &used))
	return time.Duration(used.Nano())
}

// megabytes returns a field of the process's status: VmRSS for its resident memory, or VmHWM for the most so far.
func (p *process) megabytes(field string) float64 {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", p.running.Process.Pid))
	must(p.t, err)
	kB, err := strconv.ParseFloat(string(regexp.MustCompile(field + `:\s*(\d+)`).FindSubmatch(status)[1]), 64)
	must(p.t, err)
	return kB / 1024
}

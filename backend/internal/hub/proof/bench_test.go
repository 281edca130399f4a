//go:build e2e && linux

package proof

import (
	"flag"
	"fmt"
	"testing"
	"time"

	"carrel/backend/internal/hub/wire"
)

var turns = flag.Int("turns", 1000, "how many commands and events BenchmarkHub times, on each side")

// BenchmarkHub measures one hub beside the baseline. The parts of each size share their servers,
// and each runs once, as it takes longer than -benchtime.
func BenchmarkHub(b *testing.B) {
	hubProgram, bareProgram := build(b, "carrel/backend/cmd/carrel-hub"), build(b, "./baseline")
	for _, size := range []int{200, 2000} {
		b.Run(fmt.Sprint(size, "terminals"), func(b *testing.B) {
			ours, bare := newHubSide(b, hubProgram, size), newBareSide(b, bareProgram, size)
			b.Run("restart", func(b *testing.B) { restart(b, ours) })
			ours.openConsole(b)
			b.Run("command", func(b *testing.B) { latency(b, side.command, size, ours, bare) })
			b.Run("event", func(b *testing.B) { latency(b, side.event, size, ours, bare) })
			b.Run("idle", func(b *testing.B) { idle(b, ours.process, bare.process) })
			b.Run("sign-in", func(b *testing.B) { signIn(b, ours) })
			if size > crowdSize {
				b.Run("crowd", func(b *testing.B) { crowd(b, ours, bare) })
			}
		})
	}
}

// restart leaves the hub down until the terminals' pauses between tries are at their longest.
func restart(b *testing.B, ours *hubSide) {
	ours.kill()
	ours.awaitAll(b, false)
	time.Sleep(8 * time.Second)
	limit(b, "all-back", "s", timed(func() { ours.start(); ours.awaitAll(b, true) }).Seconds(), 30)
}

func latency(b *testing.B, of func(side, *testing.B, int) time.Duration, terminals int, ours, bare side) {
	var times [2]samples
	for turn := range *turns {
		for i, s := range []side{ours, bare} {
			time.Sleep(pause)
			times[i].add(of(s, b, turn*7%terminals))
		}
	}
	compare(b, "median", "ms", times[0].percentile(50), times[1].percentile(50), 2)
	compare(b, "p99", "ms", times[0].percentile(99), times[1].percentile(99), 2)
}

// idle has every terminal locked, and the board open.
func idle(b *testing.B, ours, bare *process) {
	const span = 4 * wire.Heartbeat // which takes in all that a hub does by the clock
	time.Sleep(time.Second)
	oursBefore, bareBefore := ours.processorTime(), bare.processorTime()
	time.Sleep(span)
	share := func(used time.Duration) float64 { return 100 * used.Seconds() / span.Seconds() }
	compare(b, "processor", "% of a core", share(ours.processorTime()-oursBefore), share(bare.processorTime()-bareBefore), 2)
	compare(b, "memory", "MB", ours.megabytes("VmRSS"), bare.megabytes("VmRSS"), 2)
}

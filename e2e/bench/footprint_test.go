//go:build e2e

package bench

import (
	"net/http"
	"net/http/httptest"
	"os"
	"testing"
	"time"

	"carrel/e2e/rig"
)

const plainLoginForm = `<!doctype html><title>Sign in</title><body style="background: #1d5148">
<form><label>Card <input autofocus></label> <label>PIN <input type="password"></label> <button>Sign in</button></form>`

func chromiumFlags(more ...string) []string {
	flags := []string{"--no-first-run", "--disable-quic", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--password-store=basic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"}
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox")
	}
	return append(flags, more...)
}

// The two run by turns and never together, so that they share no memory. The
// first turn of each warms the disk cache and the profile, and is not counted.
func BenchmarkStartAndMemory(b *testing.B) {
	t := newBench(b)
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte(plainLoginForm)) }))
	defer site.Close()

	var start, memory [2]samples
	for turn := range 12 {
		for who, launch := range []func() *rig.Process{
			func() *rig.Process { return t.Start("run") },
			func() *rig.Process {
				return t.Spawn("chromium", chromiumFlags("--disable-gpu", "--kiosk", site.URL)...)
			},
		} {
			began := time.Now()
			program := launch()
			took := t.whenLogin().Sub(began)
			if who == 0 { // a terminal's login view has nearly always had a patron before it
				t.SignIn(card, pin)
				t.WaitText(patron)
				t.Run("", "lock")
				t.whenLogin()
			}
			time.Sleep(5 * time.Second)
			if turn > 0 {
				start[who].add(took)
				memory[who] = append(memory[who], float64(program.Memory())/1e6)
			}
			program.Stop()
			t.Wait("the screen to clear", func() bool { return t.colour() != loginColour })
		}
	}
	// A kiosk starts once a day, so this ratio has no target.
	ours, peer := start[0].median(), start[1].median()
	b.ReportMetric(ours/peer, "x-start")
	b.Logf("start: %.1f ms against %.1f: %.2f times", ours, peer, ours/peer)
	t.compare("memory", "MB", memory[0].median(), memory[1].median(), 0.7)
}

func BenchmarkProcessor(b *testing.B) {
	t := newBench(b)
	kiosk := t.Start("run")
	measure := func(name string, target float64) {
		const period = 30 * time.Second
		time.Sleep(5 * time.Second)
		before := kiosk.ProcessorTime()
		time.Sleep(period)
		percent := 100 * (kiosk.ProcessorTime() - before).Seconds() / period.Seconds()
		b.ReportMetric(percent, "%core-"+name)
		if percent >= target {
			b.Errorf("%s: %.2f%% of a core misses the target of %v%%", name, percent, target)
		}
	}
	t.whenLogin()
	measure("locked", 0.5)
	t.SignIn(card, pin)
	t.WaitText(patron)
	measure("idle", 1)
}

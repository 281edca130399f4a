//go:build e2e

package bench

import (
	"flag"
	"os"
	"path/filepath"
	"testing"
	"time"

	"carrel/e2e/rig"
)

var starts = flag.Int("starts", 21, "how many starts to time of each browser, inside and outside")

func (t bench) offerSite(browser string) *rig.Site {
	site := t.StartSite()
	t.Run("", "settings", "set", "workspace.browser", browser)
	t.Run("", "settings", "set", "workspace.template", site.Template)
	t.Run("", "programs", "add", "Search", "--", site.URL)
	return site
}

// BenchmarkBrowserStart times from a click on the tile, or from starting the
// command outside, until the page's script runs. The two take turns.
func BenchmarkBrowserStart(b *testing.B) {
	for _, browser := range []string{"chromium", "firefox"} {
		b.Run(browser, func(b *testing.B) {
			t := newBench(b)
			site := t.offerSite(browser)
			t.Start("run")
			var inside, outside samples
			for range *starts + 1 {
				t.SignIn(card, pin)
				tile := t.Locate(rig.Button, "Search")
				t.Move(tile.Min.Add(tile.Max).Div(2))
				time.Sleep(time.Second) // a patron's glance at the tiles
				outside.add(t.startOutside(browser, site))
				time.Sleep(time.Second)

				clicked := time.Now()
				t.PressButton(rig.LeftButton)
				site.Await("loaded ")
				inside.add(time.Since(clicked))
				t.Run("", "lock")
			}
			// The first turn fills the disk cache.
			t.compare("start-median", "ms", inside[1:].median(), outside[1:].median(), 1.1)
		})
	}
}

func (t bench) startOutside(browser string, site *rig.Site) time.Duration {
	process := t.spawnBrowser(browser, site)
	defer process.Kill()
	started := time.Now()
	site.Await("loaded ")
	return time.Since(started)
}

// spawnBrowser gives the browser a new profile, with the flags and preferences that it has inside.
func (t bench) spawnBrowser(browser string, site *rig.Site) *rig.Process {
	home := t.b.TempDir()
	args := []string{"HOME=" + home, "XDG_CONFIG_HOME=" + home, "XDG_CACHE_HOME=" + home, "NO_AT_BRIDGE=1", browser}
	if browser == "firefox" {
		var prefs []byte
		for _, file := range []string{"../../backend/workspace/firefox.js", site.Template + "/.mozilla/firefox/carrel/user.js"} {
			part, err := os.ReadFile(file)
			if err != nil {
				t.b.Fatal(err)
			}
			prefs = append(prefs, part...)
		}
		if err := os.WriteFile(filepath.Join(home, "user.js"), prefs, 0o600); err != nil {
			t.b.Fatal(err)
		}
		args = append(args, "--profile", home)
	} else {
		args = append(args, "--user-data-dir="+home, "--no-first-run", "--no-default-browser-check", "--password-store=basic")
		if os.Geteuid() == 0 {
			args = append(args, "--no-sandbox")
		}
	}
	return t.Spawn("env", append(args, site.URL)...)
}

// BenchmarkLockWithBusyBrowser gives both lockers a page that keeps a processor busy.
func BenchmarkLockWithBusyBrowser(b *testing.B) {
	t := newBench(b)
	site := t.offerSite("chromium")
	keepBusy := func() {
		site.Await("loaded ")
		site.AwaitKeyboard()
		site.Do("busy")
	}
	outside := t.spawnBrowser("chromium", site)
	keepBusy()
	peer := t.timePeer()
	outside.Kill()
	gone, login := t.timeCarrel(func() {
		t.Click(rig.Button, "Search")
		keepBusy()
	})
	t.compareLocks(gone, login, peer)
}

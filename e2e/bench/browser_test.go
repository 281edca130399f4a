//go:build e2e

package bench

import (
	"errors"
	"flag"
	"os"
	"os/exec"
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
// command outside with a warm profile, until the page's script runs. The two take turns.
func BenchmarkBrowserStart(b *testing.B) {
	for _, browser := range []string{"chromium", "firefox"} {
		b.Run(browser, func(b *testing.B) {
			t := newBench(b)
			site := t.offerSite(browser)
			home := t.warmHome(browser, site)
			t.Start("run")
			if browser == "firefox" {
				t.awaitPreparedProfile()
			}
			var inside, outside samples
			for range *starts + 1 {
				t.SignIn(card, pin)
				tile := t.Locate(rig.Button, "Search")
				t.Move(tile.Min.Add(tile.Max).Div(2))
				outside.add(t.startOutside(browser, site, home))
				time.Sleep(time.Second)

				clicked := time.Now()
				t.PressButton(rig.LeftButton)
				site.Await("loaded ")
				inside.add(time.Since(clicked))
				t.Run("", "lock")
			}
			// The first turn fills the disk cache.
			t.compare("start-median", "ms", inside[1:].median(), outside[1:].median(), 1.15)
		})
	}
}

// awaitPreparedProfile waits as a terminal does before its first patron.
func (t bench) awaitPreparedProfile() {
	for limit := time.Now().Add(5 * time.Minute); time.Now().Before(limit); time.Sleep(time.Second) {
		if found, _ := filepath.Glob(t.DataDir + "/firefox/*/prefs.js"); found != nil {
			return
		}
	}
	t.b.Fatal("Firefox's profile was never prepared")
}

// warmHome returns a home in memory, as a patron's is, in which the browser has twice
// run for long enough to fill its caches and has quit in good order. It has a copy beside it.
func (t bench) warmHome(browser string, site *rig.Site) string {
	dir, err := os.MkdirTemp("/dev/shm", "carrel-bench")
	if err != nil {
		t.b.Fatal(err)
	}
	t.b.Cleanup(func() { _ = os.RemoveAll(dir) })
	home := filepath.Join(dir, "home")
	for range 2 {
		process := t.spawnBrowser(browser, site, home)
		site.Await("loaded ")
		time.Sleep(25 * time.Second)
		site.AwaitKeyboard()
		t.Press(rig.Control, 'w')
		process.Wait()
	}
	t.copyFolder(home, home+".warm")
	return home
}

func (t bench) copyFolder(from, to string) {
	if err := errors.Join(os.RemoveAll(to), exec.Command("cp", "-a", from, to).Run()); err != nil {
		t.b.Fatal(err)
	}
}

// startOutside puts the warm home back first, as a browser that was killed would spend time on recovering.
func (t bench) startOutside(browser string, site *rig.Site, home string) time.Duration {
	t.copyFolder(home+".warm", home)
	time.Sleep(time.Second) // a patron's glance at the tiles
	started := time.Now()
	process := t.spawnBrowser(browser, site, home)
	defer process.Kill()
	site.Await("loaded ")
	return time.Since(started)
}

// spawnBrowser gives the browser the flags and preferences that it has inside.
func (t bench) spawnBrowser(browser string, site *rig.Site, home string) *rig.Process {
	if err := os.MkdirAll(home, 0o700); err != nil {
		t.b.Fatal(err)
	}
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
		args = append(args, "--user-data-dir="+home, "--no-first-run", "--no-default-browser-check",
			"--disable-search-engine-choice-screen", "--password-store=basic")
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
	outside := t.spawnBrowser("chromium", site, b.TempDir())
	keepBusy()
	peer := t.timePeer()
	outside.Kill()
	gone, login := t.timeCarrel(func() {
		t.Click(rig.Button, "Search")
		keepBusy()
	})
	t.compareLocks(gone, login, peer)
}

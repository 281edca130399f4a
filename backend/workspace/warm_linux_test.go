package workspace

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// fakeFirefox leaves what a first start does, and fails if it can reach a network or a display.
const fakeFirefox = `cd "$3" && test -z "$DISPLAY" -a ! -e /media -a "$(grep -c : /proc/net/dev)" = 1 || exit 1
	cache=~/.cache/mozilla/firefox/carrel/startupCache; mkdir -p $cache
	echo 'user_pref("nimbus.profileId", "SECRET");
user_pref("extensions.databaseSchema", 37);' >prefs.js
	echo '{"syncGUID":"{SECRET}"}' >extensions.json
	for file in key4.db times.json cookies.sqlite $cache/webext.sc.lz4; do echo SECRET >$file; done
	echo compiled >$cache/scriptCache.bin
	until test -e ~/done.js; do sleep 0.1; done`

func TestEachPatronGetsThePreparedProfileWithoutItsIdentifiers(t *testing.T) {
	m := Machine{DataDir: t.TempDir(), Offer: NewOffer()}
	config := Config{Size: leastWarmHome}
	files := policies(config)
	key := warmKey(config, files)
	files["/usr/bin/true"] = "#!/bin/sh\n" + fakeFirefox
	must(t, os.MkdirAll(m.warmFolder("older"), 0o700))
	must(t, m.warm(t.Context(), "/usr/bin/true", config, files, key))
	must(t, filepath.WalkDir(m.DataDir, func(path string, _ fs.DirEntry, err error) error {
		if content, _ := os.ReadFile(path); strings.Contains(string(content), "SECRET") || filepath.Base(path) == "older" {
			t.Errorf("%s was kept", path)
		}
		return err
	}))

	const cache = "~/.cache/mozilla/firefox/carrel/startupCache/scriptCache.bin"
	visit := func(config Config, script string) {
		t.Helper()
		s, err := m.Open(config)
		must(t, err)
		holds(t, s, script)
		must(t, s.Close())
	}
	for range 2 {
		visit(config, "grep -q Schema ~/.mozilla/firefox/carrel/prefs.js && grep -qx compiled "+cache+" && echo mine >"+cache+" && ! touch "+warmDir+"/mine")
	}
	visit(Config{Size: leastWarmHome - 1}, "test ! -e "+cache)
	config.Template = writeFiles(t, map[string]string{".mozilla/firefox/carrel/user.js": ""})
	visit(config, "test ! -e "+cache)
}

func TestASpaceThatOpensStopsThePreparation(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		o := NewOffer()
		time.AfterFunc(time.Minute, func() { o.count(1) })
		if !o.untilChange(t.Context(), func(ctx context.Context) { <-ctx.Done() }) {
			t.Error("the work was not cut short")
		}
	})
}

func TestFirefoxIsPreparedOnlyForATileAndBetweenPatrons(t *testing.T) {
	tiles := []Program{{Command: []string{"/nonexistent/firefox"}}}
	tried := func(m Machine, tiles []Program, spaces int) bool {
		o := NewOffer()
		o.Set(Config{}, tiles)
		o.count(spaces)
		m.DataDir = t.TempDir()
		return o.prepare(t.Context(), m, "") != ""
	}
	if !tried(Machine{}, tiles, 0) {
		t.Error("a Firefox that fails is not remembered")
	}
	if tried(Machine{}, tiles, 1) || tried(Machine{Borrowed: true}, tiles, 0) || tried(Machine{}, []Program{shell("true")}, 0) {
		t.Error("Firefox was started with a patron there, in a demo, or without a tile")
	}
}

package kiosk

import (
	"errors"
	"testing"

	"carrel/backend/session"
	"carrel/backend/settings"
	"carrel/backend/workspace"
)

func TestTileOpensOnceAtSignInAndInThePatronsLook(t *testing.T) {
	working(t, func(f *fixture, id session.ID) {
		f.set("workspace.open", "browser")
		f.SignOut(id)
		id = f.signIn()
		f.expectDone("close, sweep, open")
		must(f.t, f.SetLook(id, settings.Display{Language: "fr"}))
		must(f.t, f.SetLook(id, settings.Display{Language: "de"}))
		must(f.t, f.OpenFiles(id))
		f.expectDone("look fr, launch Browser, look de, launch Files")

		f.Hold()
		if err := f.SetLook(id, settings.Display{}); !errors.Is(err, ErrNotAllowed) || f.after(0).Look.Language != "de" {
			t.Errorf("while held: %v, with the look %+v", err, f.after(0).Look)
		}
		f.set("workspace.open", "Gone")
		f.SignOut(f.resume(pin))
		if look := f.after(0).Look; look != nil {
			t.Errorf("the next patron inherits %+v", look)
		}
		must(f.t, f.SetLook(f.signIn(), settings.Display{}))
		f.expectTrouble("change workspace.open")
	})
}

func TestFilesAreOfferedOnlyBesideTilesAndAskedAfterOnlyOnceThereCanBeAny(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		id := f.signIn()
		if has, _ := f.HasFiles(id); has || f.after(0).Work.Files || !errors.Is(f.OpenFiles(id), ErrNotAllowed) {
			t.Error("a terminal without tiles deals in files")
		}
	})
	working(t, func(f *fixture, id session.ID) {
		for contents, want := range map[*workspace.Contents]bool{nil: true, {Files: true}: true, {Programs: true}: false} {
			f.machine.contents.Store(contents)
			if has, err := f.HasFiles(id); has != want || err != nil {
				t.Errorf("with %+v: %v, %v", contents, has, err)
			}
		}
	})
}

func TestSticksAreNamedOnlyToThePatron(t *testing.T) {
	working(t, func(f *fixture, id session.ID) {
		f.machine.sticks.Store(&[]Stick{{Label: "Tilda's"}})
		if len(f.Snapshot().Devices.Sticks) != 1 {
			t.Error("the patron sees no stick")
		}
		if f.stepAway(id); f.Snapshot().Devices.Sticks != nil {
			t.Error("the lock names the stick")
		}
	})
}

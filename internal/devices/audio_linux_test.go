package devices

import (
	"errors"
	"os"
	"testing"
	"testing/synctest"
	"time"

	"carrel/backend/kiosk"
	"carrel/backend/settings"
	"carrel/internal/hotkeys"
	"carrel/internal/sound"
)

func seated(seat Seat) situation {
	return situation{seat: seat, settings: settings.Settings{Volume: 40}}
}

// audioRules has everything installed, and starts none of it.
func audioRules(t *testing.T) *audio {
	a := &audio{config: Config{Sockets: t.TempDir(), Changed: func() {}}}
	a.servers = newAudioServers(a)
	a.state.Sound.Available, a.state.Reader.Available = true, true
	a.follow(seated(Free))
	return a
}

func wantAudio(t *testing.T, a *audio, volume int, reading bool) {
	t.Helper()
	var got kiosk.Devices
	if a.report(&got); got.Sound.Volume != volume || got.Reader.On != reading {
		t.Fatalf("got %+v and %+v, want a volume of %d and reading = %v", got.Sound, got.Reader, volume, reading)
	}
}

func TestVolumeKeysStopAtTheEndsAndMuteKeepsTheLevel(t *testing.T) {
	a := audioRules(t)
	a.follow(seated(Open))
	for _, c := range []struct {
		from int
		keys []hotkeys.Key
		want int
	}{
		{98, []hotkeys.Key{hotkeys.Louder}, 100},
		{2, []hotkeys.Key{hotkeys.Quieter}, 0},
		{30, []hotkeys.Key{hotkeys.Mute, hotkeys.Quieter}, 0},
		{30, []hotkeys.Key{hotkeys.Mute, hotkeys.Mute}, 30},
		{30, []hotkeys.Key{hotkeys.Mute, hotkeys.Louder}, 35},
	} {
		_ = a.setVolume(c.from)
		for _, key := range c.keys {
			a.press(key)
		}
		wantAudio(t, a, c.want, false)
	}
}

func TestOnlyAListenerSetsTheVolumeAtTheLock(t *testing.T) {
	a := audioRules(t)
	_ = a.setVolume(90)
	wantAudio(t, a, 40, false)

	_, _ = a.readAloud(true, "fr"), a.setVolume(90)
	a.follow(seated(Open))
	wantAudio(t, a, 90, true)

	a.follow(seated(Away))
	_, _ = a.readAloud(false, ""), a.setVolume(10)
	wantAudio(t, a, 90, false)
}

func TestTheEndingUndoesVolumeAndReading(t *testing.T) {
	for _, end := range []func(*audio){
		func(a *audio) { a.follow(seated(Free)) },
		func(a *audio) { _ = a.reset(seated(Free).settings) },
	} {
		a := audioRules(t)
		a.follow(seated(Open))
		a.press(hotkeys.ReadAloud)
		a.press(hotkeys.Mute)
		wantAudio(t, a, 0, true)
		end(a)
		wantAudio(t, a, 40, false)
	}
}

func TestReadingStopsOnlyIfNobodySignsIn(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a := audioRules(t)
		_, _ = a.readAloud(true, "en"), a.setVolume(90)
		time.Sleep(unattendedReading - time.Nanosecond)
		wantAudio(t, a, 90, true)
		time.Sleep(time.Nanosecond)
		synctest.Wait()
		wantAudio(t, a, 40, false)

		_ = a.readAloud(true, "en")
		a.follow(seated(Open))
		time.Sleep(2 * unattendedReading)
		wantAudio(t, a, 40, true)
	})
}

func TestReadAloudNeedsOrcaAndAKnownLanguage(t *testing.T) {
	a := audioRules(t)
	if err := a.readAloud(true, "en; reboot"); !errors.Is(err, kiosk.ErrNotAllowed) {
		t.Errorf("an unknown language: %v", err)
	}
	a.state.Reader.Available = false
	if err := a.readAloud(true, "en"); !errors.Is(err, kiosk.ErrNotAllowed) {
		t.Errorf("without Orca: %v", err)
	}
	a.press(hotkeys.ReadAloud)
	wantAudio(t, a, 40, false)
}

func TestSoundServersRunOnlyInAVisitAndComeBack(t *testing.T) {
	for name, value := range map[string]string{"HOME": t.TempDir(), "XDG_RUNTIME_DIR": t.TempDir(), "PULSE_SERVER": "", "ALSA_CONFIG_PATH": os.DevNull} {
		t.Setenv(name, value)
	}
	a := audioRules(t)
	a.config.Borrowed, a.state.Reader.Available = true, false
	defer a.close()
	wantServer := func(seat Seat, want bool) {
		t.Helper()
		a.follow(seated(seat))
		a.servers.settle()
		if _, err := os.Stat(a.servers.path(sound.Folder, sound.Socket)); (err == nil) != want {
			t.Fatalf("seat %v: the socket is there = %v, want %v", seat, err == nil, want)
		}
	}
	wantServer(Free, false)
	for range mostFailures {
		wantServer(Open, true)
		wantServer(Away, true)
		a.servers.output.Load().Close() // as a crash would
		wantServer(Away, false)
	}
	wantServer(Open, false)

	if err := a.reset(settings.Settings{}); err != nil {
		t.Fatal(err)
	}
	a.state.Reader.Available = false
	wantServer(Open, true)
	wantServer(Free, false)
	if left, _ := os.ReadDir(a.config.Sockets); len(left) != 2 {
		t.Fatalf("more is left than the two folders that sandboxes mount: %v", left)
	}
}

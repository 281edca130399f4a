package doctor

import (
	"os"
	"path/filepath"

	"carrel/internal/reader"
	"carrel/internal/sound"
)

const enableFix = "run `sudo carrel kiosk enable`, which installs it"

func (t Terminal) sound() Finding {
	if err := sound.Installed(); err != nil {
		return warn(enableFix, "there is no sound: %v", err)
	}
	if err := trySound(); err != nil {
		return warn("install PulseAudio 16 or later, and see the check of the sandbox", "the sound server does not start: %v", err)
	}
	destination, err := sound.Destination()
	if err != nil {
		return warn("plug in speakers or headphones; the kiosk's account must be the one at the screen, or in the group audio", "%v", err)
	}
	return ok("each session has a sound server of its own, which plays to %s", destination)
}

// trySound starts servers as a session does, but leaves the cards to any session that is running.
func trySound() error {
	dir, err := os.MkdirTemp("", "carrel-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	output, err := sound.Open(dir, true, func() {})
	if err != nil {
		return err
	}
	defer output.Close()
	server, err := output.Serve(sound.Speech, filepath.Join(dir, sound.Socket), sound.Level{}, func() {})
	server.Close()
	return err
}

func (t Terminal) reader() Finding {
	for _, err := range []error{sound.Installed(), reader.Installed()} {
		if err != nil {
			return warn(enableFix, "Read aloud is not offered: %v", err)
		}
	}
	if _, err := reader.FindBus(); err != nil {
		return warn("run this while the kiosk runs; if it does, run `sudo carrel kiosk enable`", "Read aloud would not start: %v", err)
	}
	return ok("Orca and its voice are installed, and the accessibility bus answers")
}

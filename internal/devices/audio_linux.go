package devices

import (
	"carrel/backend/kiosk"
	"carrel/backend/settings"
)

type audio struct{}

func newAudio(Config) *audio { return new(audio) }

func (*audio) follow(situation)              {}
func (*audio) reset(settings.Settings) error { return nil }
func (*audio) report(*kiosk.Devices)         {}
func (*audio) close()                        {}
func (*audio) setVolume(int) error           { return kiosk.ErrNotAllowed }
func (*audio) readAloud(bool, string) error  { return kiosk.ErrNotAllowed }

package devices

import (
	"carrel/backend/kiosk"
	"carrel/backend/settings"
)

type sticks struct{}

func newSticks(Config) *sticks { return new(sticks) }

func (*sticks) follow(situation)              {}
func (*sticks) reset(settings.Settings) error { return nil }
func (*sticks) report(*kiosk.Devices)         {}
func (*sticks) close()                        {}
func (*sticks) eject(string) error            { return kiosk.ErrNotAllowed }

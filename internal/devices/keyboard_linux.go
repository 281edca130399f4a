package devices

import (
	"carrel/backend/kiosk"
	"carrel/backend/settings"
)

type keyboard struct{}

func newKeyboard(Config) *keyboard { return new(keyboard) }

func (*keyboard) follow(situation)              {}
func (*keyboard) reset(settings.Settings) error { return nil }
func (*keyboard) report(*kiosk.Devices)         {}
func (*keyboard) close()                        {}
func (*keyboard) choose(string) error           { return kiosk.ErrNotAllowed }

//go:build !linux

package devices

import (
	"carrel/backend/kiosk"
	"carrel/backend/settings"
)

// absent stands for every part on a system that looks after its devices itself.
type absent struct{}

type (
	audio    = absent
	keyboard = absent
	sticks   = absent
	printers = absent
)

var newAudio, newKeyboard, newSticks, newPrinters = newAbsent, newAbsent, newAbsent, newAbsent

func newAbsent(Config) *absent { return new(absent) }

func (*absent) follow(situation)              {}
func (*absent) reset(settings.Settings) error { return nil }
func (*absent) report(*kiosk.Devices)         {}
func (*absent) close()                        {}
func (*absent) setVolume(int) error           { return kiosk.ErrNotAllowed }
func (*absent) readAloud(bool, string) error  { return kiosk.ErrNotAllowed }
func (*absent) choose(string) error           { return kiosk.ErrNotAllowed }
func (*absent) eject(string) error            { return kiosk.ErrNotAllowed }

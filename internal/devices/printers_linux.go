package devices

import (
	"carrel/backend/kiosk"
	"carrel/backend/settings"
)

type printers struct{}

func newPrinters(Config) *printers { return new(printers) }

func (*printers) follow(situation)              {}
func (*printers) reset(settings.Settings) error { return nil }
func (*printers) report(*kiosk.Devices)         {}
func (*printers) close()                        {}

package devices

import (
	"log/slog"
	"reflect"
	"time"

	"carrel/backend/kiosk"
	"carrel/backend/settings"
	"carrel/internal/printing"
)

type printers struct{ service *printing.Service }

func newPrinters(config Config) *printers {
	return &printers{printing.Start(printing.Config{
		CUPS: printing.Local(), Socket: printing.Socket(config.Sockets), SeenAs: printing.SandboxSocket, Keep: config.Borrowed,
	})}
}

// graceIn does not take settings that could not be read for an order to cancel at once.
func graceIn(s settings.Settings) time.Duration {
	if reflect.ValueOf(s).IsZero() {
		s = settings.Defaults()
	}
	return s.PrintGrace
}

func (p *printers) follow(now situation) { p.service.SetGrace(graceIn(now.settings)) }

// reset never fails, since the last patron's jobs are hidden whatever CUPS does.
func (p *printers) reset(s settings.Settings) error {
	p.service.SetGrace(graceIn(s))
	if err := p.service.NextVisit(); err != nil {
		slog.Error("the next patron cannot print", "err", err)
	}
	return nil
}

func (*printers) report(*kiosk.Devices) {}

func (p *printers) close() { p.service.Close() }

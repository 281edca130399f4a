package cli

import (
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"carrel/backend/settings"
)

type statusCmd struct {
	JSON bool `help:"Print {\"state\": …, \"ttl\": …}, with the TTL in seconds."`
}

func (c statusCmd) Run(e *env) error {
	status, err := e.kiosk().Status()
	switch {
	case err != nil:
	case c.JSON:
		err = json.NewEncoder(e.Out).Encode(status)
	case status.TTL == 0:
		_, err = fmt.Fprintln(e.Out, status.State)
	default:
		_, err = fmt.Fprintf(e.Out, "%s, %s left\n", status.State, settings.FormatDuration(time.Duration(status.TTL)*time.Second))
	}
	return err
}

type lockCmd struct{}

func (lockCmd) Run(e *env) error { return e.kiosk().Lock() }

type addTimeCmd struct {
	Time []string `arg:"" help:"How much, such as 15m."`
}

func (c addTimeCmd) Run(e *env) error {
	typed := strings.Join(c.Time, " ")
	extra, err := settings.ParseDuration(typed)
	if err != nil {
		return fmt.Errorf("%q %w", typed, err)
	}
	return e.kiosk().AddTime(extra)
}

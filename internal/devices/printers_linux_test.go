package devices

import (
	"testing"

	"carrel/backend/settings"
)

func TestUnreadableSettingsCancelNoPrintJob(t *testing.T) {
	off := settings.Defaults()
	off.PrintGrace = 0
	if unread := graceIn(settings.Settings{}); unread != settings.Defaults().PrintGrace || graceIn(off) != 0 {
		t.Errorf("the grace is %v without settings, and %v when it is off", unread, graceIn(off))
	}
}

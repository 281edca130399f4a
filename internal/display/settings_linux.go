package display

import (
	"bytes"
	"errors"

	"carrel/internal/x11"
)

// A setting is one of those that xset and xhost change. Its value is a part of a reply, and empty if the server has no such setting.
type setting struct {
	name  string
	read  func(conn) x11.Reply
	write func(conn, x11.Reply) error
}

var settings = []setting{
	{
		"pointer acceleration",
		func(c conn) x11.Reply { return c.Ask(getPointerControl).Bytes(8, 6) },
		func(c conn, v x11.Reply) error { return c.Do(changePointerControl, v, true, true) },
	},
	{
		"bell",
		func(c conn) x11.Reply { return c.Ask(getKeyboardControl).Bytes(12, 6) },
		func(c conn, v x11.Reply) error {
			const clickAndBell = 0b1111
			return c.Do(changeKeyboardControl, []uint32{clickAndBell, uint32(v.U8(0)), uint32(v.U8(1)), uint32(v.U16(2)), uint32(v.U16(4))})
		},
	},
	{
		"screen saver",
		func(c conn) x11.Reply { return c.Ask(getScreenSaver).Bytes(8, 6) },
		func(c conn, v x11.Reply) error { return c.Do(setScreenSaver, v) },
	},
	{
		"monitor's timeouts",
		func(c conn) x11.Reply { return c.Ask(dpmsGetTimeouts).Bytes(8, 6) },
		func(c conn, v x11.Reply) error { return c.Do(dpmsSetTimeouts, v) },
	},
	{
		"monitor's power saving",
		func(c conn) x11.Reply { return c.Ask(dpmsInfo).Bytes(10, 1) },
		func(c conn, v x11.Reply) error {
			if v.U8(0) == 0 {
				return c.Do(dpmsDisable)
			}
			return c.Do(dpmsEnable)
		},
	},
	{
		"font path",
		func(c conn) x11.Reply {
			reply := c.Ask(getFontPath)
			return bytes.Join([][]byte{reply.Bytes(8, 2), reply.From(32)}, x11.Pad(2))
		},
		func(c conn, v x11.Reply) error { return c.Do(setFontPath, v) },
	},
	{
		"access control",
		func(c conn) x11.Reply { return c.Ask(listHosts).Bytes(1, 1) },
		func(c conn, v x11.Reply) error {
			request := setAccessControl
			request.Data = v.U8(0)
			return c.Do(request)
		},
	},
}

func (c conn) readSettings() map[string][]byte {
	values := make(map[string][]byte)
	for _, s := range settings {
		values[s.name] = s.read(c)
	}
	return values
}

func (c conn) restoreSettings(found map[string][]byte) (err error) {
	for _, s := range settings {
		if want := found[s.name]; len(want) > 0 && !bytes.Equal(s.read(c), want) {
			err = errors.Join(err, wrap("restore the "+s.name, s.write(c, want)))
		}
	}
	return err
}

// Package display puts back what a patron's programs can change in the X
// server, which outlives them. Start with [Open] and [Display.Restore].
//
// Everything is compared first, so that an untouched display is sent no change.
package display

import (
	"errors"
	"fmt"

	"carrel/internal/x11"
	"carrel/internal/xkb"
)

// A state is the display as it should be. Atoms and other identifiers in it last as long as the server.
type state struct {
	Server     string // see serverID
	Keymap     xkb.Keymap
	Settings   map[string][]byte // by a setting's name
	Properties map[uint32]property
	Devices    []device
	Screen     screen
}

// A Display remembers how the display was found. It is not safe for concurrent use.
type Display struct {
	found state
	file  string

	loaded xkb.Keymap
	maps   map[mapSum]bool // of the keyboards, when they last had the keymap loaded
}

// Open notes the state of the display. If a kiosk has been killed on this
// X server, the state that it noted is taken instead.
func Open() (*Display, error) {
	d := new(Display)
	return d, connected(func(c conn) error {
		if d.recall() {
			return nil
		}
		d.found = state{
			Server: serverID(), Keymap: xkb.ParseKeymap(c.rootProperty(c.atom(rulesProperty)).Value),
			Settings: c.readSettings(), Properties: c.readProperties(), Devices: c.readDevices(), Screen: c.readScreen(),
		}
		d.loaded, d.maps = d.found.Keymap, c.mapSums()
		if c.Err() == nil {
			d.save()
		}
		return nil
	})
}

// Keymap returns the one that the display was found with.
func (d *Display) Keymap() xkb.Keymap { return d.found.Keymap }

// Restore returns the display to how it was found, but with a keymap, NumLock
// on and Caps Lock off. If the display is shared with a desktop, that keeps its windows and its properties.
func (d *Display) Restore(keymap xkb.Keymap, shared bool) error {
	return connected(func(c conn) error {
		var leftovers error
		if !shared {
			leftovers = c.removeDeadClients()
		}
		d.adoptMonitors(c)
		return errors.Join( // in this order: a keymap reaches only attached keyboards, and brings repeat settings of its own
			wrap("remove dead programs' windows", leftovers),
			wrap("restore the root window's properties", c.restoreProperties(d.found.Properties, shared)),
			wrap("restore the screen", c.restoreScreen(d.found.Screen)),
			wrap("attach the input devices", c.restoreHierarchy(d.found.Devices)),
			d.load(c, keymap),
			wrap("restore the input devices", c.restoreDevices(d.found.Devices)),
			c.restoreSettings(d.found.Settings),
			wrap("release the keys", c.releaseStuck()),
			wrap("reset the lock keys", c.resetLocks()),
		)
	})
}

// Load gives every keyboard a keymap, unless all have it.
func (d *Display) Load(keymap xkb.Keymap) error {
	return connected(func(c conn) error { return d.load(c, keymap) })
}

// Adopt takes monitors and input devices that are new as they are now. Call it before a patron can change them.
func (d *Display) Adopt() error {
	return connected(func(c conn) error {
		d.adoptMonitors(c)
		for _, present := range c.listDevices() {
			if _, known := present.among(d.found.Devices); !known && !present.isMaster() {
				d.found.Devices = append(d.found.Devices, c.readDevice(present))
				d.save()
			}
		}
		return nil
	})
}

func (d *Display) adoptMonitors(c conn) {
	if now := c.readScreen(); now.Monitors != d.found.Screen.Monitors && c.Err() == nil {
		d.found.Screen = now.withGammaOf(d.found.Screen)
		d.save()
	}
}

// conn has a method for each thing that is asked of the server.
type conn struct{ *x11.Conn }

// connected uses a new connection each time, since only that is told the screen's size in millimetres.
func connected(use func(conn) error) error {
	x, err := x11.Dial()
	if err != nil {
		return err
	}
	defer x.Close()
	x.Ask(xkbUseExtension, uint16(1), uint16(0))
	x.Ask(xiQueryVersion, uint16(2), uint16(2))
	x.Ask(rrQueryVersion, uint32(1), uint32(5))
	if err := use(conn{x}); x.Err() == nil {
		return err
	}
	return x.Err()
}

func wrap(action string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", action, err)
}

package display

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"slices"

	"carrel/internal/x11"
	"carrel/internal/xkb"
)

const rulesProperty = "_XKB_RULES_NAMES"

// A mapSum stands for all that a keyboard's keys mean, and for the name that the root window gives that.
type mapSum [sha256.Size]byte

func (c conn) keyboards() []device {
	return slices.DeleteFunc(c.listDevices(), func(d device) bool { return !d.HasKeys || d.Master != coreKeyboard && d.ID != coreKeyboard })
}

func (c conn) mapSums() map[mapSum]bool {
	const allParts, allGroups = uint16(0xff), uint8(0xf)
	sums, name := make(map[mapSum]bool), c.rootProperty(c.atom(rulesProperty)).Value
	for _, d := range c.keyboards() {
		keys := c.Ask(xkbGetMap, d.ID, allParts, x11.Pad(20)).From(8)
		actions := c.Ask(xkbGetCompatMap, d.ID, allGroups, true, x11.Pad(4)).From(8)
		sums[sha256.Sum256(slices.Concat(name, keys, actions))] = true
	}
	return sums
}

func (d *Display) load(c conn, keymap xkb.Keymap) error {
	intact := keymap == d.loaded
	for sum := range c.mapSums() {
		intact = intact && d.maps[sum]
	}
	if intact {
		return nil
	}
	if err := keymap.Load(); err != nil {
		return err
	}
	d.loaded, d.maps = keymap, c.mapSums()
	return nil
}

// controls returns a keyboard's repeat and AccessX settings, as the fields of a request that sets them all.
func (c conn) controls(d device) []byte {
	r := c.Ask(xkbGetControls, d.ID, x11.Pad(2))
	if r == nil || !d.HasKeys {
		return nil
	}
	const all, allSwitches, allSettings = 0xff, uint32(0x1fff), uint32(0xf80001ff)
	return x11.Encode(
		[]byte{all, r.U8(13), all, r.U8(14)},           // internal and ignored modifiers
		[]uint16{0xffff, r.U16(16), 0xffff, r.U16(18)}, // the same, virtual
		r.U8(8), r.U8(10), r.U16(38), x11.Pad(2), // the button of mouse keys, how groups wrap, AccessX's options
		allSwitches, r.U32(56)&allSwitches, allSettings, // what is on
		r.Bytes(20, 18),                           // delays and speeds
		r.U16(40), r.Bytes(48, 8), r.Bytes(42, 4), // AccessX's timeout, and what it switches
		r.Bytes(60, 32), // which keys repeat
	)
}

func (c conn) restoreControls(d device, found []byte) error {
	if now := c.controls(d); now == nil || found == nil || bytes.Equal(now, found) {
		return nil
	}
	return c.Do(xkbSetControls, d.ID, found)
}

// resetLocks leaves alone the keys that are down, such as a scanner's Shift.
func (c conn) resetLocks() (err error) {
	const all, numLock, none = uint8(0xff), uint8(1 << 4), uint8(0)
	for _, d := range c.keyboards() {
		state := c.Ask(xkbGetState, d.ID, x11.Pad(2))
		latched, locked, lockedGroup, latchedGroup := state.U8(10), state.U8(11), state.U8(13), state.U16(16)
		if state != nil && (latched != none || locked != numLock || lockedGroup != 0 || latchedGroup != 0) {
			// A group's latch is added to the one that is there.
			err = errors.Join(err, c.Do(xkbLatchLockState, d.ID, all, numLock, true, none, latched, none, x11.Pad(1), latchedGroup != 0, -latchedGroup))
		}
	}
	return err
}

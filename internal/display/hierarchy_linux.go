package display

import (
	"errors"
	"slices"

	"carrel/internal/x11"
)

// The server's first two devices, to which all real ones are attached.
const (
	corePointer  = uint16(2)
	coreKeyboard = uint16(3)
)

// The uses of a device.
const (
	masterPointer  = 1
	masterKeyboard = 2
	floating       = 5
)

// A device is a keyboard, a mouse or the like.
type device struct {
	ID, Use, Master     uint16 // Master is 0 while it floats
	Name                string
	Enabled             bool
	HasKeys, HasButtons bool

	// Filled in by readDevice.
	Properties        map[uint32]property
	Buttons, Controls []byte
}

func (d device) isMaster() bool { return d.Use == masterPointer || d.Use == masterKeyboard }

// among finds d in an earlier list. A device that is plugged in again may get another ID.
// One that has come on since is new: all are off while another console is in front, and must not be switched off again.
func (d device) among(earlier []device) (match device, known bool) {
	for _, e := range earlier {
		alike := e.Name == d.Name && e.isMaster() == d.isMaster() && (d.isMaster() || e.HasKeys == d.HasKeys && e.HasButtons == d.HasButtons)
		if alike && (e.Enabled || !d.Enabled) && (e.ID == d.ID || !known && !d.isMaster()) {
			match, known = e, true
		}
	}
	return match, known
}

func (c conn) listDevices() []device { return parseDevices(c.Ask(xiQueryDevice, x11.Pad(4))) }

func parseDevices(reply x11.Reply) (devices []device) {
	const keyClass, buttonClass = 0, 1
	for rest := reply.From(32); len(rest) > 0 && len(devices) < int(reply.U16(8)); {
		classes, nameLength := rest.U16(6), int(rest.U16(8))
		d := device{ID: rest.U16(0), Use: rest.U16(2), Master: rest.U16(4), Enabled: rest.U8(10) != 0, Name: string(rest.Bytes(12, nameLength))}
		if d.Use == floating {
			d.Master = 0
		}
		for rest = rest.From(12 + x11.Padded(nameLength)); classes > 0 && len(rest) > 0; classes-- {
			d.HasKeys = d.HasKeys || rest.U16(0) == keyClass
			d.HasButtons = d.HasButtons || rest.U16(0) == buttonClass
			rest = rest.From(4 * max(1, int(rest.U16(2))))
		}
		devices = append(devices, d)
	}
	return devices
}

// restoreHierarchy removes further pointers and keyboards that a program has made, and
// switches on and attaches each device as it was found. One that is new is put to use.
func (c conn) restoreHierarchy(found []device) (err error) {
	const removeMaster, attach, detach, returnToCore = 2, 3, 4, 1
	change := func(words ...uint16) { err = errors.Join(err, c.Do(xiChangeHierarchy, uint8(1), x11.Pad(3), words)) }
	for _, d := range c.listDevices() {
		if _, known := d.among(found); !known && d.Use == masterPointer && d.ID != corePointer {
			change(removeMaster, 3, d.ID, returnToCore, corePointer, coreKeyboard)
		}
	}
	for _, d := range c.listDevices() {
		if want, known := d.among(found); !d.Enabled && (want.Enabled || !known) {
			const integer = 19
			err = errors.Join(err, c.setDeviceProperty(d.ID, c.atom("Device Enabled"), property{integer, 8, []byte{1}}))
		}
	}
	present := c.listDevices()
	for _, d := range slices.DeleteFunc(present, func(d device) bool { return d.isMaster() || !d.Enabled }) {
		want, known := d.among(found)
		switch {
		case known && want.Master == d.Master, !known && d.Master != 0:
		case known && want.Master == 0:
			change(detach, 2, d.ID, 0)
		case known:
			change(attach, 2, d.ID, want.Master)
		case d.HasButtons:
			change(attach, 2, d.ID, corePointer)
		default:
			change(attach, 2, d.ID, coreKeyboard)
		}
	}
	return err
}

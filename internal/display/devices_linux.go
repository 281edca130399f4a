package display

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"carrel/internal/x11"
)

func (c conn) readDevices() (devices []device) {
	for _, d := range c.listDevices() {
		devices = append(devices, c.readDevice(d))
	}
	return devices
}

func (c conn) readDevice(d device) device {
	d.Properties = make(map[uint32]property)
	list := c.Ask(xiListProperties, d.ID, x11.Pad(2))
	for _, atom := range list.List(32, list.U16(8)) {
		// These tell of the hardware, and differ between two devices of one name.
		if name := string(c.atomName(atom)); name != "Device Node" && name != "Device Product ID" {
			d.Properties[atom] = c.deviceProperty(d.ID, atom)
		}
	}
	d.Buttons, d.Controls = c.buttonMap(d), c.controls(d)
	return d
}

func (c conn) deviceProperty(id uint16, atom uint32) property {
	reply := c.Ask(xiGetProperty, id, x11.Pad(2), atom, x11.Pad(8), mostWords)
	return newProperty(reply, reply.U8(20))
}

func (c conn) setDeviceProperty(id uint16, atom uint32, p property) error {
	return c.Do(xiChangeProperty, id, x11.Pad(1), p.Format, atom, p.Type, p.items(), p.Value)
}

func (c conn) buttonMap(d device) []byte {
	reply := c.Ask(xiGetButtonMapping, uint8(d.ID))
	return reply.Bytes(32, int(reply.U8(8)))
}

// restoreDevices goes in the server's order, with the masters first: what is set on those is passed on to the others.
func (c conn) restoreDevices(found []device) (err error) {
	keyboard, _ := device{ID: coreKeyboard, Use: masterKeyboard, Name: "Virtual core keyboard"}.among(found)
	for _, d := range c.listDevices() {
		want, known := d.among(found)
		if !known {
			want.Controls = keyboard.Controls
		}
		for atom, value := range want.Properties {
			if now := c.deviceProperty(d.ID, atom); value.Type != 0 && !now.equal(value) {
				const badAccess = x11.RequestError(10) // the driver's own, which no program can have changed
				if failure := c.setDeviceProperty(d.ID, atom, value); !errors.Is(failure, badAccess) {
					err = errors.Join(err, wrap(d.Name, failure))
				}
			}
		}
		err = errors.Join(err, wrap(d.Name, c.restoreButtons(d, want.Buttons)), wrap(d.Name, c.restoreControls(d, want.Controls)))
	}
	return err
}

func (c conn) restoreButtons(d device, found []byte) error {
	now := c.buttonMap(d)
	want := make([]byte, len(now)) // a master has as many as the mouse that was last used
	for i := range want {
		want[i] = byte(i + 1)
	}
	if copy(want, found); bytes.Equal(now, want) {
		return nil
	}
	if reply := c.Ask(xiSetButtonMapping, uint8(d.ID), uint8(len(want)), x11.Pad(2), want); reply == nil || reply.U8(8) != 0 {
		return fmt.Errorf("its buttons stay in the order %v while one is held", now)
	}
	return nil
}

// releaseStuck lets go of keys and buttons that a program has pressed through XTEST and left down.
// It watches them for a moment first, since an on-screen keyboard may be typing.
func (c conn) releaseStuck() (err error) {
	const looks, lookEvery = 10, 20 * time.Millisecond
	const keyRelease, buttonRelease = 3, 5
	for _, d := range c.listDevices() {
		if !strings.HasPrefix(d.Name, "Virtual core XTEST") {
			continue
		}
		stuck := c.down(d)
		for i := 0; i < looks && len(stuck) > 0; i++ {
			time.Sleep(lookEvery)
			still := c.down(d)
			stuck = slices.DeleteFunc(stuck, func(code uint8) bool { return !slices.Contains(still, code) })
		}
		release := uint8(buttonRelease)
		if d.HasKeys {
			release = keyRelease
		}
		for _, code := range stuck {
			err = errors.Join(err, c.Do(fakeInput, release, code, x11.Pad(30)))
		}
	}
	return err
}

// down returns the keys that are held on a keyboard, or the buttons on a mouse.
func (c conn) down(d device) (codes []uint8) {
	bits := c.Ask(xiQueryDeviceState, uint8(d.ID)).Bytes(36, 32)
	for code := range 8 * len(bits) {
		if bits[code/8]&(1<<(code%8)) != 0 {
			codes = append(codes, uint8(code))
		}
	}
	return codes
}

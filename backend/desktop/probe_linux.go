package desktop

import (
	"errors"
)

// Probe tries what the lock needs of the display, and gives it straight back.
func Probe() (display, grabs, idle error) {
	d, err := openDisplay()
	if d == nil {
		return err, nil, nil
	}
	defer d.conn.Close()
	if !d.grab() {
		grabs = errors.New("another program holds the keyboard or the pointer")
	}
	return d.enable(shapeExtension), grabs, d.enable(saverExtension)
}

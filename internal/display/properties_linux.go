package display

import (
	"bytes"
	"errors"
	"regexp"

	"carrel/internal/x11"
)

// mostWords is how much of a property is read, in units of four bytes.
const mostWords = uint32(1 << 18)

var (
	// othersOwn are the root's properties that the window manager, the server or the keymap keep up to date.
	othersOwn = regexp.MustCompile(`^(_NET_|_OB_|_OPENBOX_|_WIN_|XFree86_|_XKB_RULES_NAMES$)`)
	// readByPrograms are the only ones that are restored on a desktop, whose own programs keep others there.
	readByPrograms = regexp.MustCompile(`^((RESOURCE_MANAGER|SCREEN_RESOURCES)$|CUT_BUFFER)`)
)

// A property is the root window's, or a device's.
type property struct {
	Type   uint32 // 0 if there is no such property
	Format uint8  // the bits in each item
	Value  []byte
}

func newProperty(reply x11.Reply, format uint8) property {
	return property{reply.U32(8), format, reply.Bytes(32, int(reply.U32(16))*int(format/8))}
}

func (p property) equal(q property) bool {
	return p.Type == q.Type && p.Format == q.Format && bytes.Equal(p.Value, q.Value)
}

func (p property) items() uint32 { return uint32(len(p.Value) / max(1, int(p.Format/8))) }

func (c conn) atom(name string) uint32 {
	return c.Ask(internAtom, uint16(len(name)), x11.Pad(2), []byte(name)).U32(8)
}

func (c conn) atomName(atom uint32) []byte {
	reply := c.Ask(getAtomName, atom)
	return reply.Bytes(32, int(reply.U16(8)))
}

func (c conn) rootProperty(atom uint32) property {
	reply := c.Ask(getProperty, c.Root, atom, x11.Pad(8), mostWords)
	return newProperty(reply, reply.U8(1))
}

func (c conn) rootAtoms() []uint32 {
	reply := c.Ask(listProperties, c.Root)
	return reply.List(32, reply.U16(8))
}

func (c conn) readProperties() map[uint32]property {
	properties := make(map[uint32]property)
	for _, atom := range c.rootAtoms() {
		if !othersOwn.Match(c.atomName(atom)) {
			properties[atom] = c.rootProperty(atom)
		}
	}
	return properties
}

func (c conn) restoreProperties(found map[uint32]property, shared bool) (err error) {
	ours := func(atom uint32) bool {
		name := c.atomName(atom)
		return !othersOwn.Match(name) && (!shared || readByPrograms.Match(name))
	}
	for _, atom := range c.rootAtoms() {
		if _, known := found[atom]; !known && ours(atom) {
			err = errors.Join(err, c.Do(deleteProperty, c.Root, atom))
		}
	}
	for atom, want := range found {
		if want.Type != 0 && !c.rootProperty(atom).equal(want) && ours(atom) {
			err = errors.Join(err, c.Do(changeProperty, c.Root, atom, want.Type, want.Format, x11.Pad(3), want.items(), want.Value))
		}
	}
	return err
}

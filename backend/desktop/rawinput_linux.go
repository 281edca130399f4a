package desktop

import (
	"errors"
	"image"
	"sync"
	"time"

	"carrel/backend/clock"
	"carrel/internal/x11"
)

// batchEvery bounds the work that a mouse with a thousand reports a second can cause.
const batchEvery = 50 * time.Millisecond

var (
	queryPointer   = x11.Request{Opcode: 38}
	queryKeymap    = x11.Request{Opcode: 44}
	queryIdle      = x11.Request{Extension: "MIT-SCREEN-SAVER", Opcode: 1}
	xiSelectEvents = x11.Request{Extension: "XInputExtension", Opcode: 46}
	xiQueryVersion = x11.Request{Extension: "XInputExtension", Opcode: 47}
)

// XInput's raw events, which arrive whoever has the focus or a grab. The server's own repeats make none.
const (
	rawKeyPress      = 13
	rawKeyRelease    = 14
	rawButtonPress   = 15
	rawButtonRelease = 16
	rawMotion        = 17
	rawTouchBegin    = 22
	rawTouchUpdate   = 23
	rawTouchEnd      = 24
)

// rawInput feeds a [presence] with what the keyboards and mice do.
type rawInput struct {
	mu       sync.Mutex
	conn     *x11.Conn
	presence presence
	pointer  image.Point
	down     [32]byte // a bit for each key; no more is kept of what is typed
}

// watchRawInput connects for as long as the process lives.
func watchRawInput() (*rawInput, error) {
	conn, err := x11.Dial()
	if err != nil {
		return nil, err
	}
	const allMasters = 1
	const events = 1<<rawKeyPress | 1<<rawKeyRelease | 1<<rawButtonPress | 1<<rawButtonRelease | 1<<rawMotion |
		1<<rawTouchBegin | 1<<rawTouchUpdate | 1<<rawTouchEnd
	err = errors.New("the display has no XInput 2.2")
	if version := conn.Ask(xiQueryVersion, uint16(2), uint16(2)); version.U16(8) == 2 && version.U16(10) >= 2 {
		err = conn.Do(xiSelectEvents, conn.Root, uint16(1), x11.Pad(2), uint16(allMasters), uint16(1), uint32(events))
	}
	if err != nil {
		conn.Close()
		return nil, err
	}
	r := &rawInput{conn: conn}
	r.catchUp()
	go func() {
		for alive := true; alive; time.Sleep(batchEvery) {
			conn.Wait()
			r.mu.Lock()
			r.catchUp()
			alive = conn.Err() == nil
			r.mu.Unlock()
		}
	}()
	return r, nil
}

func (r *rawInput) idle() (time.Duration, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	// Reading the clock before the idle time can only make the input seem older.
	asked := clock.Now()
	info := r.conn.Ask(queryIdle, r.conn.Root)
	held := r.conn.Ask(queryKeymap).Bytes(8, len(r.down))
	if info == nil || held == nil {
		return 0, x11.ErrGone
	}
	r.catchUp() // the events of all that info tells of came before it
	copy(r.down[:], held)
	latest := asked - time.Duration(info.U32(16))*time.Millisecond
	return asked - r.presence.advance(latest, r.down != [32]byte{}), nil
}

// catchUp takes in the events that have arrived. The caller holds r.mu.
func (r *rawInput) catchUp() {
	// Raw moves are in the device's units, so ask where they have led. The answer comes after them.
	reply := r.conn.Ask(queryPointer, r.conn.Root)
	now, pointer := clock.Now(), image.Pt(int(int16(reply.U16(16))), int(int16(reply.U16(18))))
	moved := pointer != r.pointer
	for event := r.conn.GenericEvent(); event != nil; event = r.conn.GenericEvent() {
		kind, key, axes := event.U16(8), event.U8(16), event.U32(32)
		byteOfKey, bit := &r.down[key/8], byte(1)<<(key%8)
		switch {
		case kind == rawTouchUpdate, kind == rawMotion && axes&^0b11 == 0: // further axes are wheels, or a pen's pressure
			moved = true
			continue
		case kind == rawKeyPress && *byteOfKey&bit != 0: // the keyboard's own repeat
			continue
		case kind == rawKeyPress:
			*byteOfKey |= bit
		case kind == rawKeyRelease:
			*byteOfKey &^= bit
		}
		r.presence.acted(now)
	}
	if r.pointer = pointer; moved {
		r.presence.moved(now, pointer)
	}
}

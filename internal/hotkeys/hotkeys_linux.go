package hotkeys

import (
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// A Key is named by its keysym.
type Key xproto.Keysym

// Only Louder and Quieter repeat while they are held.
const (
	Quieter   Key = 0x1008ff11
	Mute      Key = 0x1008ff12
	Louder    Key = 0x1008ff13
	ReadAloud Key = 's' // with Super and Alt
)

// usualS is where a US keyboard has its S, for layouts that have none.
const usualS = 39

// A Listener has the keys, except while another program holds the whole keyboard.
type Listener struct {
	conn *xgb.Conn
	keys map[xproto.Keycode]Key
	held atomic.Bool // a key that does not repeat is still down
}

// Listen calls pressed, which must not block, until Close. A key that another program has taken stays that program's.
func Listen(pressed func(Key)) (*Listener, error) {
	conn, err := xgb.NewConn()
	if err != nil {
		return nil, fmt.Errorf("connect to the display: %w", err)
	}
	l := &Listener{conn: conn}
	l.grab()
	go l.listen(pressed)
	return l, nil
}

// Close does nothing to a nil Listener.
func (l *Listener) Close() {
	if l != nil {
		l.conn.Close()
	}
}

func (l *Listener) grab() {
	setup := xproto.Setup(l.conn)
	root := setup.DefaultScreen(l.conn).Root
	mapping, _ := xproto.GetKeyboardMapping(l.conn, setup.MinKeycode, byte(setup.MaxKeycode-setup.MinKeycode+1)).Reply()
	if mapping == nil {
		return // the display is gone
	}
	xproto.UngrabKey(l.conn, xproto.GrabAny, root, xproto.ModMaskAny)
	l.keys = map[xproto.Keycode]Key{}
	for _, key := range []Key{Quieter, Mute, Louder, ReadAloud} {
		code, modifiers := xproto.Keycode(usualS), []uint16{xproto.ModMaskAny}
		if i := slices.Index(mapping.Keysyms, xproto.Keysym(key)); i >= 0 {
			code = setup.MinKeycode + xproto.Keycode(i/int(mapping.KeysymsPerKeycode))
		} else if key != ReadAloud {
			continue
		}
		if key == ReadAloud {
			const chord, caps, num = xproto.ModMask4 | xproto.ModMask1, xproto.ModMaskLock, xproto.ModMask2
			modifiers = []uint16{chord, chord | caps, chord | num, chord | caps | num}
		}
		l.keys[code] = key
		for _, mask := range modifiers {
			xproto.GrabKey(l.conn, false, root, mask, code, xproto.GrabModeAsync, xproto.GrabModeAsync)
		}
	}
}

func (l *Listener) listen(pressed func(Key)) {
	for {
		event, err := l.conn.WaitForEvent()
		switch event := event.(type) {
		case nil:
			if err == nil {
				return
			}
		case xproto.MappingNotifyEvent:
			l.grab()
		case xproto.KeyPressEvent:
			// A press gives this connection the whole keyboard until the release, and the lock needs it.
			xproto.UngrabKeyboard(l.conn, xproto.TimeCurrentTime)
			switch key := l.keys[event.Detail]; {
			case key == Louder || key == Quieter:
				pressed(key)
			case key != 0 && !l.held.Swap(true):
				pressed(key)
				go l.awaitRelease(event.Detail)
			}
		}
	}
}

func (l *Listener) awaitRelease(code xproto.Keycode) {
	defer l.held.Store(false)
	for {
		if down, _ := xproto.QueryKeymap(l.conn).Reply(); down == nil || down.Keys[code/8]&(1<<(code%8)) == 0 {
			return
		}
		time.Sleep(20 * time.Millisecond)
	}
}

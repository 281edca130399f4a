package devices

import (
	"errors"
	"log/slog"
	"os/exec"
	"slices"
	"sync"
	"sync/atomic"

	"carrel/backend/desktop"
	"carrel/backend/kiosk"
	"carrel/backend/settings"
	"carrel/internal/display"
	"carrel/internal/x11"
)

// mostFailedResets is how many resets in a row may hold up the next sign-in. A
// setting that the server will not take back must not close the terminal for good.
const mostFailedResets = 2

// keyboard looks after the layout, and all else that a patron can change on the display.
type keyboard struct {
	config Config
	shown  atomic.Pointer[kiosk.Keyboard]

	mu       sync.Mutex
	display  *display.Display // nil until it is needed, and where there is none to look after
	opened   bool
	wanted   []string // keyboard.layouts
	offers   []offer  // never empty while there is a display
	current  offer
	seat     Seat
	failures int
}

func newKeyboard(config Config) *keyboard {
	k := &keyboard{config: config}
	k.shown.Store(new(kiosk.Keyboard))
	return k
}

// configure reports whether there is a display to look after. The caller holds k.mu.
func (k *keyboard) configure(s settings.Settings) bool {
	if !k.opened && !k.config.Borrowed && desktop.Weakness() == "" {
		if found, err := display.Open(); err == nil {
			k.display = found
		} else {
			slog.Warn("the keyboard and the display cannot be reset", "err", err)
		}
	}
	if k.opened = true; k.display == nil {
		return false
	}
	if k.offers == nil || !slices.Equal(s.Layouts, k.wanted) {
		k.wanted, k.offers = s.Layouts, offersFor(s.Layouts, k.display.Keymap())
		if k.seat == Free || !slices.Contains(k.offers, k.current) {
			k.current = k.offers[0]
		}
	}
	return true
}

func (k *keyboard) follow(now situation) {
	k.mu.Lock()
	defer k.mu.Unlock()
	before, arrived := k.current, k.seat == Free && now.seat == Open
	if k.seat = now.seat; !k.configure(now.settings) {
		return
	}
	var err error
	if arrived {
		err = k.display.Adopt()
	}
	if arrived || k.current != before { // a keyboard that was plugged in since the reset has the machine's layout
		err = errors.Join(err, k.display.Load(k.current.keymap))
	}
	if err != nil {
		slog.Warn("set up the keyboard", "err", err)
	}
	k.publish()
}

func (k *keyboard) reset(s settings.Settings) error {
	k.mu.Lock()
	defer k.mu.Unlock()
	if !k.configure(s) {
		return nil
	}
	k.current = k.offers[0]
	err := k.display.Restore(k.current.keymap, s.OnDesktop())
	k.publish()
	if k.failures++; err == nil {
		k.failures = 0
	} else if k.failures > mostFailedResets || errors.Is(err, exec.ErrNotFound) || errors.Is(err, x11.ErrGone) {
		slog.Error("the display is not as it was found", "err", err)
		return nil
	}
	return err
}

func (k *keyboard) choose(id string) error {
	k.mu.Lock()
	defer k.mu.Unlock()
	i := slices.IndexFunc(k.offers, func(o offer) bool { return o.ID == id })
	if i < 0 || k.display == nil {
		return kiosk.ErrNotAllowed
	}
	if err := k.display.Load(k.offers[i].keymap); err != nil {
		return err
	}
	k.current = k.offers[i]
	k.publish()
	return nil
}

// publish tells the page and the sandbox. The caller holds k.mu.
func (k *keyboard) publish() {
	if err := tellSandbox(k.config.Sockets, k.current); err != nil {
		slog.Warn("switch the input method", "err", err)
	}
	next := kiosk.Keyboard{Current: k.current.ID}
	for _, o := range k.offers {
		next.Layouts = append(next.Layouts, o.Layout)
	}
	if last := k.shown.Swap(&next); last.Current != next.Current || !slices.Equal(last.Layouts, next.Layouts) {
		k.config.Changed()
	}
}

func (k *keyboard) report(state *kiosk.Devices) {
	state.Keyboard = *k.shown.Load()
	state.Keyboard.Layouts = append([]kiosk.Layout{}, state.Keyboard.Layouts...)
}

func (k *keyboard) close() {
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.display != nil {
		if err := k.display.Close(); err != nil {
			slog.Warn("give the keyboard its layout back", "err", err)
		}
	}
	k.display, k.opened = nil, true
}

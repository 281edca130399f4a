package kiosk

import "carrel/backend/internal/problem"

// ErrStickBusy means that a stick cannot be ejected, since a program has a file open on it.
var ErrStickBusy = problem.New("stick_busy", "the stick is in use")

// Devices is what the page shows of the terminal's sound, keyboard and sticks.
type Devices struct {
	Sound    Sound    `json:"sound"`
	Reader   Reader   `json:"reader"`
	Keyboard Keyboard `json:"keyboard"`
	Sticks   []Stick  `json:"sticks"`
}

// Sound is the state of the speakers or headphones.
type Sound struct {
	Available bool `json:"available"`
	Volume    int  `json:"volume"` // 0 to 100; 0 while muted
}

// Reader is the state of the screen reader.
type Reader struct {
	Available bool `json:"available"`
	On        bool `json:"on"`
}

// Keyboard lists the layouts that patrons may choose.
type Keyboard struct {
	Layouts []Layout `json:"layouts"`
	Current string   `json:"current"` // an ID
}

// A Layout is a keyboard's, or an input method.
type Layout struct {
	ID   string `json:"id"`
	Name string `json:"name"`
}

// A Stick is a mounted USB stick or memory card.
type Stick struct {
	ID    string `json:"id"`
	Label string `json:"label"` // empty if it has none
}

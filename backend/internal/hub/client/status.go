package client

import (
	"context"
	"encoding/json"
	"reflect"
	"time"

	"carrel/backend/doctor"
	"carrel/backend/internal/hub/wire"
)

const (
	// roomForList is what each of a status's two lists may take of a message.
	roomForList = wire.MostFromTerminal * 3 / 8
	longestText = 500 // characters
)

// Changed says that the terminal's status may have changed. It never blocks.
func (l *Link) Changed() { l.changed.Ring() }

// status returns the terminal's, cut down to what a hub takes.
func (l *Link) status() wire.Status {
	l.mu.Lock()
	version := l.version // first, so that the rest is at least as new
	l.mu.Unlock()
	s := l.terminal.Status()
	if s.Config = version; s.Visit != nil {
		s.Visit = new(l.byHubClock(*s.Visit))
	}
	s.Skipped = fit(s.Skipped, roomForList, clip)
	s.Findings = fit(s.Findings, roomForList, func(f doctor.Finding) doctor.Finding {
		f.Detail, f.Fix = clip(f.Detail), clip(f.Fix)
		return f
	})
	return s
}

// tell sends the status unless it is the one that was last told, and returns what the
// hub now has. That is nil after a failure, which the hub may or may not have acted on.
func (l *Link) tell(ctx context.Context, conn *wire.Conn, told *wire.Status) (*wire.Status, error) {
	s := l.status()
	if told != nil && sameButForTime(*told, s) {
		return told, nil
	}
	verdict, err := call(ctx, conn, wire.TellState, s)
	if err != nil {
		return nil, err
	}
	l.heed(s, verdict)
	return &s, nil
}

func sameButForTime(a, b wire.Status) bool {
	if a.Visit != nil && b.Visit != nil {
		limitMoved := (a.Left == 0) != (b.Left == 0) || a.Left != 0 && (a.Visit.Length+a.Left-b.Visit.Length-b.Left).Abs() >= time.Second
		if limitMoved || a.Visit.Visit != b.Visit.Visit {
			return false
		}
		a.Visit, a.Left = b.Visit, b.Left
	}
	return reflect.DeepEqual(a, b)
}

func (l *Link) heed(about wire.Status, verdict wire.Verdict) {
	if about.Visit == nil || verdict == wire.GoOn {
		return
	}
	if verdict == wire.ShutOut {
		l.mu.Lock()
		l.shutOut = about.Visit.Visit
		l.mu.Unlock()
	}
	l.terminal.Heed(about.Visit.Visit, verdict)
}

// fit shortens each item, and returns as many as have room in JSON.
func fit[T any](items []T, room int, shorten func(T) T) (kept []T) {
	for _, item := range items {
		item = shorten(item)
		if room -= sizeOf(item); room < 0 {
			break
		}
		kept = append(kept, item)
	}
	return kept
}

func sizeOf(item any) int {
	text, _ := json.Marshal(item) // the caller finds any failure when it sends the item
	return len(text) + len(",")
}

func clip(text string) string {
	if characters := []rune(text); len(characters) > longestText {
		return string(characters[:longestText]) + "…"
	}
	return text
}

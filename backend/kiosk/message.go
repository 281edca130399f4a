package kiosk

import (
	"strings"
	"time"
	"unicode/utf8"

	"carrel/backend/internal/hub/wire"
	"carrel/backend/invalid"
	"carrel/backend/session"
)

const (
	// A message lies above a patron's programs, and takes no input, so it goes once a slow reader has read it.
	messageShownFor, messagePerCharacter = 30 * time.Second, 120 * time.Millisecond
	// lobbyMessageShownFor is its time on the login view, where it is in nobody's way.
	lobbyMessageShownFor = 5 * time.Minute
)

// A message is from staff at the hub. It goes with the visit that it was meant for, or as the next one begins.
type message struct {
	text  string
	until time.Duration // 0 until it has been shown
}

// post replaces any earlier message.
func (s *state) post(text string) error {
	if err := invalid.Line(text, wire.LongestMessage); err != nil {
		return refuse("the message %v", err)
	}
	if strings.TrimSpace(text) == "" {
		return refuse("the message is empty: write what the patron should read")
	}
	s.message = message{text: text}
	return nil
}

// messageDue returns the text to show. It waits while its patron is away or warned, and behind the staff area.
func (s *state) messageDue() string {
	seat, st := s.onScreen()
	if seat == &s.staff || st.State == session.Away || st.State == session.Warning || s.message.until != 0 && s.now >= s.message.until {
		return ""
	}
	return s.message.text
}

// timeMessage starts a message's time as it first shows.
func (s *state) timeMessage() {
	switch m := &s.message; {
	case m.text == "" || m.until != 0 || s.messageDue() == "":
	case s.visit == nil:
		m.until = s.now + lobbyMessageShownFor
	default:
		m.until = s.now + messageShownFor + time.Duration(utf8.RuneCountInString(m.text))*messagePerCharacter
	}
}

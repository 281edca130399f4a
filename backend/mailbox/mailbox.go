// Package mailbox passes state between goroutines when only the latest matters.
package mailbox

// A Box holds at most one value. Receive from it like any channel.
type Box[T any] chan T

// New returns an empty box.
func New[T any]() Box[T] { return make(Box[T], 1) }

// Put replaces whatever is in the box. It never waits for a reader.
func (b Box[T]) Put(value T) {
	for {
		select {
		case b <- value:
			return
		default:
		}
		select {
		case <-b:
		default:
		}
	}
}

// A Bell is a box that only says "look again".
type Bell chan struct{}

// NewBell returns a bell that has not rung.
func NewBell() Bell { return make(Bell, 1) }

// Ring wakes the reader, now or when it next listens.
func (b Bell) Ring() {
	select {
	case b <- struct{}{}:
	default:
	}
}

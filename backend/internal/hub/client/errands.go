package client

import (
	"context"
	"errors"

	"carrel/backend/internal/hub/wire"
)

// once runs work at the first address at which it succeeds, or at which a hub refuses the terminal for good.
func (l *Link) once(ctx context.Context, work func(context.Context, *wire.Conn) error) error {
	var failures []error
	for _, address := range l.currentIdentity().Addresses {
		done := false
		_, err := l.connect(ctx, address, func(ctx context.Context, conn *wire.Conn, _ greeting) error {
			err := work(ctx, conn)
			done = err == nil
			return err
		})
		if done {
			return nil
		}
		if l.noteDown(address, err); isFinal(err) {
			return err
		}
		failures = append(failures, explain(address, err))
	}
	return errors.Join(failures...)
}

// Probe says hello, and hangs up again. Call it instead of [Link.Run].
func (l *Link) Probe(ctx context.Context) (state State) {
	if err := l.once(ctx, func(context.Context, *wire.Conn) error { state = l.State(); return nil }); err != nil {
		state = l.State()
		state.Why = err
	}
	return state
}

// Leave hands in the outbox, and has the hub forget this terminal. Call it instead of [Link.Run], with [Forget].
func (l *Link) Leave(ctx context.Context) error {
	err := l.once(ctx, func(ctx context.Context, conn *wire.Conn) error {
		err := l.outbox.flush(ctx, conn)
		if err == nil {
			_, err = call(ctx, conn, wire.Leave, struct{}{})
		}
		return err
	})
	if code := codeOf(err); code == wire.Revoked || code == wire.Cloned { // the hub has no such terminal, or that is another machine
		return nil
	}
	return err
}

// Flush returns nil once the hub has stored every event. It fails at once while that is out of reach.
func (l *Link) Flush(ctx context.Context) error {
	l.mu.Lock()
	conn := l.conn
	l.mu.Unlock()
	if conn == nil {
		return ErrOffline
	}
	return l.outbox.flush(ctx, conn)
}

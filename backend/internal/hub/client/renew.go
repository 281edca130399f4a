package client

import (
	"context"

	"carrel/backend/internal/hub/pki"
	"carrel/backend/internal/hub/wire"
)

func (l *Link) currentIdentity() Identity {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.identity
}

// renew keeps the key, so that neither a lost answer nor a failure to store it shuts the terminal out.
func (l *Link) renew(ctx context.Context, conn *wire.Conn) error {
	next := l.currentIdentity()
	request, err := pki.NewRequest(next.key)
	if err != nil {
		return err
	}
	if next.Certificates, err = call(ctx, conn, wire.Renew, wire.Renewal{Request: request}); err != nil {
		return err
	}
	if err := next.parse(); err != nil {
		return err
	}
	if stored, err := LoadIdentity(l.options.Storage); err != nil || stored.ID() != l.id {
		return err // staff have left, or joined anew
	}
	l.mu.Lock()
	l.identity = next
	l.mu.Unlock()
	return next.save(l.options.Storage)
}

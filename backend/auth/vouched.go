package auth

import "crypto/rand"

// Vouched returns a visitor whom a hub has let in with pin, ready to step away and
// resume with no hub. This terminal's own patrons have no bearing on them.
func (a *Authenticator) Vouched(v Visitor, pin string) Visitor {
	if v.vouched, v.subject = true, rand.Text(); pin != "" {
		v.pinSum = a.sum(pin)
	}
	return v
}

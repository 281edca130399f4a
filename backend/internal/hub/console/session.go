package console

import (
	"context"
	"errors"
	"net/http"
	"strings"
	"time"

	"carrel/backend/internal/hub/accounts"
	"carrel/backend/internal/problem"
)

const (
	cookieName = "carrel_session"
	pollEvery  = 5 * time.Second
)

type credentials struct {
	Account  string `json:"account" maxLength:"256"`
	Password string `json:"password" maxLength:"1024"`
	Bearer   bool   `json:"bearer,omitempty" doc:"For a script: answer with a token, and set no cookie."`
}

type session struct {
	ID      int64            `json:"id"`
	Account accounts.Account `json:"account"`
	LeftMs  int64            `json:"leftMs"`
	Warning bool             `json:"warning"`
	IdleMs  int64            `json:"idleMs"`
	WarnMs  int64            `json:"warnMs" doc:"How long before the end the warning begins."`
	PollMs  int64            `json:"pollMs" doc:"How often to ask for the TTL."`
	Token   string           `json:"token,omitempty" doc:"Only when a script's session begins."`
}

type timeLeft struct {
	TTL int64 `json:"ttl" doc:"Whole seconds, rounded up."`
}

type activity struct {
	AgoMs int64 `json:"agoMs" minimum:"0" maximum:"86400000" doc:"The age of the input."`
}

type passwordChange struct {
	Current string `json:"current" maxLength:"1024"`
	Next    string `json:"next"`
}

// Meant lets a late call from an earlier session do nothing to the one that now has the cookie.
type Meant struct {
	Session int64 `query:"session" doc:"If given, the call acts only on the session with this ID."`
}

func (m Meant) check(live accounts.Session) error {
	if m.Session != 0 && m.Session != live.ID {
		return accounts.ErrSignedOut
	}
	return nil
}

func bearerOf(r *http.Request) (token string, found bool) {
	return strings.CutPrefix(r.Header.Get("Authorization"), "Bearer ")
}

func (c *console) sessionOf(r *http.Request) (accounts.Session, error) {
	if token, ok := bearerOf(r); ok {
		return c.sessions.Find(r.Context(), token)
	}
	if cookie, err := r.Cookie(cookieName); err == nil {
		return c.sessions.Find(r.Context(), cookie.Value)
	}
	return accounts.Session{}, accounts.ErrSignedOut
}

func (c *console) describe(s accounts.Session) session {
	return session{ID: s.ID, Account: s.Account, LeftMs: max(0, s.Deadline.Sub(c.hub.Now()).Milliseconds()), Warning: s.Warning,
		IdleMs: s.Policy.Idle.Milliseconds(), WarnMs: s.Policy.Warning().Milliseconds(), PollMs: pollEvery.Milliseconds()}
}

// handOver gives a new session's token to a script, or to a browser where its page cannot read it.
func (c *console) handOver(who caller, s accounts.Session, bearer bool) session {
	described := c.describe(s)
	if bearer {
		described.Token = s.Token()
	} else {
		who.setCookie(cookieName, s.Token(), apiPath, 0)
	}
	return described
}

// setCookie takes a life in seconds, or 0 for the browser's.
func (who caller) setCookie(name, value, path string, life int) {
	r := who.request
	http.SetCookie(who.response, &http.Cookie{Name: name, Value: value, Path: path, MaxAge: life, HttpOnly: true, SameSite: http.SameSiteStrictMode,
		Secure: r.TLS != nil || strings.HasPrefix(r.Header.Get("Origin"), "https://")}) // as behind a proxy
}

func (c *console) signIn(ctx context.Context, who caller, in *body[credentials]) (session, error) {
	if !c.limits.signIns.allow(who.request.RemoteAddr, c.hub.Now()) {
		return session{}, problem.ErrBusy
	}
	s, err := c.sessions.SignIn(ctx, in.Body.Account, in.Body.Password)
	if err != nil {
		return session{}, err
	}
	return c.handOver(who, s, in.Body.Bearer), nil
}

func (c *console) ttl(_ context.Context, who caller, in *Meant) (timeLeft, error) {
	s, err := c.sessionOf(who.request)
	if err == nil {
		err = in.check(s)
	}
	if errors.Is(err, accounts.ErrSignedOut) {
		return timeLeft{}, nil
	}
	return timeLeft{max(0, problem.Seconds(s.Deadline.Sub(c.hub.Now())))}, err
}

func (c *console) session(_ context.Context, who caller, in *Meant) (session, error) {
	return c.describe(who.Session), in.check(who.Session)
}

func (c *console) activity(ctx context.Context, who caller, in *struct {
	Meant
	Body activity
}) (session, error) {
	if err := in.check(who.Session); err != nil {
		return session{}, err
	}
	s, err := c.sessions.Touch(ctx, who.Session, time.Duration(in.Body.AgoMs)*time.Millisecond)
	return c.describe(s), err
}

func (c *console) changePassword(ctx context.Context, who caller, in *body[passwordChange]) (session, error) {
	s, err := c.sessions.ChangePassword(ctx, who.Session, in.Body.Current, in.Body.Next)
	if err != nil {
		return session{}, err
	}
	_, bearer := bearerOf(who.request)
	return c.handOver(who, s, bearer), nil
}

// signOut leaves the dead cookie, since a late answer that cleared it could take the next session's.
func (c *console) signOut(ctx context.Context, who caller, in *Meant) error {
	if err := in.check(who.Session); err != nil {
		return err
	}
	return c.sessions.SignOut(ctx, who.Session)
}

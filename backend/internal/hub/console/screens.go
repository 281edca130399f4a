package console

import (
	"context"
	"net/http"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/problem"
)

const (
	screenCookie = "carrel_screen"
	// screenCookieLife is the longest that browsers allow, in seconds. The display renews it, and so is a POST,
	// which has the Origin that says whether a proxy speaks HTTPS.
	screenCookieLife = 400 * 24 * 60 * 60
)

func (*console) screens(ctx context.Context, who caller, _ *none) ([]hub.Screen, error) {
	return who.Screens(ctx)
}

type screenForm struct {
	Name   string         `json:"name"`
	Kind   hub.ScreenKind `json:"kind" enum:"wall,sign-up"`
	Branch string         `json:"branch"`
}

type pairing struct {
	Code string `json:"code" maxLength:"64"`
}

func (*console) addScreen(ctx context.Context, who caller, in *body[screenForm]) (pairing, error) {
	code, err := who.AddScreen(ctx, in.Body.Name, in.Body.Kind, in.Body.Branch)
	return pairing{code}, err
}

func (*console) removeScreen(ctx context.Context, who caller, in *struct {
	Screen string `path:"screen"`
}) error {
	return who.RemoveScreen(ctx, in.Screen)
}

func (c *console) pair(ctx context.Context, who caller, in *body[pairing]) error {
	if !c.limits.signIns.allow(who.request.RemoteAddr, c.hub.Now()) {
		return problem.ErrBusy
	}
	secret, err := c.hub.Pair(ctx, in.Body.Code)
	if err == nil {
		who.setCookie(screenCookie, secret, apiPath+"/screen", screenCookieLife)
	}
	return err
}

func screenSecret(r *http.Request) string {
	if cookie, err := r.Cookie(screenCookie); err == nil {
		return cookie.Value
	}
	return ""
}

func (*console) display(ctx context.Context, who caller, _ *none) (hub.Display, error) {
	who.setCookie(screenCookie, screenSecret(who.request), apiPath+"/screen", screenCookieLife)
	return who.stand.Display(ctx)
}

type cardAndPIN struct {
	Card string `json:"card" maxLength:"256"`
	PIN  string `json:"pin" maxLength:"1024"`
}

// AtScreen is in the body of each request of a patron's.
type AtScreen struct {
	Token string `json:"token" doc:"It lasts 10 minutes, at the screen that got it."`
}

func (a AtScreen) token() string { return a.Token }

type identified struct {
	AtScreen
	hub.Standing
}

func (c *console) identify(ctx context.Context, who caller, in *body[cardAndPIN]) (found identified, err error) {
	if !c.limits.signIns.allow(who.request.RemoteAddr, c.hub.Now()) {
		return found, problem.ErrBusy
	}
	if found.Token, err = who.stand.Identify(in.Body.Card, in.Body.PIN); err != nil {
		return found, err
	}
	patron, err := who.stand.Patron(found.Token)
	if err == nil {
		found.Standing, err = patron.Standing(ctx)
	}
	return found, err
}

// forPatron makes a change for the patron of a token, and answers with their standing.
func forPatron[I interface{ token() string }](change func(context.Context, *hub.Patron, I) error) handler {
	return query(func(ctx context.Context, who caller, in *body[I]) (hub.Standing, error) {
		patron, err := who.stand.Patron(in.Body.token())
		if err == nil {
			err = change(ctx, patron, in.Body)
		}
		if err != nil {
			return hub.Standing{}, err
		}
		return patron.Standing(ctx)
	})
}

type (
	ownPlace struct {
		AtScreen
		Group string `json:"group"`
	}
	ownRequest struct {
		AtScreen
		hub.Request
	}
	ownBooking struct {
		AtScreen
		Booking string `json:"booking"`
	}
)

func changeNothing(context.Context, *hub.Patron, AtScreen) error { return nil }

func join(ctx context.Context, p *hub.Patron, in ownPlace) error { return p.Join(ctx, in.Group) }

func leave(ctx context.Context, p *hub.Patron, _ AtScreen) error { return p.Leave(ctx) }

func bookOwn(ctx context.Context, p *hub.Patron, in ownRequest) error { return p.Book(ctx, in.Request) }

func cancelOwn(ctx context.Context, p *hub.Patron, in ownBooking) error {
	return p.Cancel(ctx, in.Booking)
}

func (*console) times(ctx context.Context, who caller, in *body[ownRequest]) ([]string, error) {
	patron, err := who.stand.Patron(in.Body.Token)
	if err != nil {
		return nil, err
	}
	return patron.Times(ctx, in.Body.Request)
}

package wire

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"net/http/httptest"
	"reflect"
	"strings"
	"testing"

	"github.com/coder/websocket"

	"carrel/backend/auth"
	"carrel/backend/internal/problem"
	"carrel/backend/settings"
)

var token = Token{Addresses: []string{"127.0.0.1:7443"}, CA: make([]byte, 32), Secret: "SECRET"}

func TestTokenSurvivesMailButNotATypo(t *testing.T) {
	text := token.Encode()
	if got, err := ParseToken("\ufeff“" + text[:30] + "\r\n " + text[30:] + "”\n"); err != nil || !reflect.DeepEqual(got, token) {
		t.Errorf("got %v, %v", got, err)
	}
	for i := range text {
		for _, wrong := range []string{text[:i], text[:i] + string(text[i]^1) + text[i+1:]} {
			if _, err := ParseToken(wrong); err == nil {
				t.Errorf("%q was taken", wrong)
			}
		}
	}
}

func FuzzParseToken(f *testing.F) {
	f.Add(token.Encode())
	f.Fuzz(func(t *testing.T, text string) {
		if got, err := ParseToken(text); err == nil && len(got.Addresses) == 0 {
			t.Error("a token without an address was taken")
		}
	})
}

func TestNoPathOrPasswordIsShared(t *testing.T) {
	for _, k := range settings.Keys() {
		if ReachOf(k.Name) == Shared && (k.Secret() || strings.Contains(k.Range(), "path")) {
			t.Errorf("%s takes %s", k.Name, k.Range())
		}
	}
}

// linked returns one end of a link whose other end has the given handler.
func linked(t *testing.T, handle Handler) *Conn {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if socket, err := websocket.Accept(w, r, nil); err == nil {
			_ = NewConn(socket, MostFromTerminal).Serve(t.Context(), handle)
		}
	}))
	t.Cleanup(server.Close)
	socket, _, err := websocket.Dial(t.Context(), server.URL, nil)
	if err != nil {
		t.Fatal(err)
	}
	c := NewConn(socket, MostFromHub)
	go func() { _ = c.Serve(t.Context(), nil) }()
	return c
}

func TestRefusalsCrossAndOversizeHangsUp(t *testing.T) {
	c := linked(t, func(ctx context.Context, _ string, in json.RawMessage) (any, error) {
		return Check.Answer(ctx, in, func(context.Context, Credentials) (Ticket, error) { return Ticket{}, auth.ErrExpired })
	})
	if _, err := Check.Call(t.Context(), c, Credentials{}); !errors.Is(err, auth.ErrExpired) {
		t.Error(err)
	}
	if _, err := Method[string, Ticket](Check).Call(t.Context(), c, "8642"); problem.Of(err).Code != "malformed" || strings.Contains(err.Error(), "8642") {
		t.Error(err)
	}
	if _, err := Check.Call(t.Context(), c, Credentials{Card: strings.Repeat("1", MostFromTerminal)}); !errors.Is(err, ErrHungUp) {
		t.Error(err)
	}
}

func TestCallsBeyondTheLimitAreRefusedAtOnce(t *testing.T) {
	begun := make(chan struct{})
	c := linked(t, func(ctx context.Context, _ string, _ json.RawMessage) (any, error) {
		begun <- struct{}{}
		<-ctx.Done()
		return nil, ctx.Err()
	})
	for range mostAtOnce {
		go func() { _, _ = Leave.Call(t.Context(), c, struct{}{}) }()
		<-begun
	}
	if _, err := Leave.Call(t.Context(), c, struct{}{}); !errors.Is(err, problem.ErrBusy) {
		t.Error(err)
	}
}

// Package sip2 checks cards against a library system, by version 2.00 of 3M's
// Standard Interchange Protocol. Start with [Client.Check].
//
// Each check has a connection of its own, since servers drop idle ones and some
// suffer from long-lived ones. Replies hold names and debts, so none is ever logged or quoted.
package sip2

import (
	"context"
	"errors"
	"fmt"
	"time"

	"carrel/backend/auth/verdict"
	"carrel/backend/settings"
)

// A Client is a [verdict.Source].
type Client struct{ settings.SIP2 }

// Check asks the server about one card. A refusal is never retried, as wrong PINs can lock the library account.
func (c Client) Check(ctx context.Context, card, pin string) verdict.Result {
	// Some servers accept any card when the PIN is empty, and there is no escaping:
	// to them, "1234|x" is the PIN 1234.
	if !c.canSend(card) || card == "" {
		return verdict.Because(verdict.Unknown, "the card holds a character that SIP2 cannot carry")
	}
	if !c.canSend(pin) || pin == "" {
		return verdict.Because(verdict.WrongPIN, "the PIN is empty, or holds a character that SIP2 cannot carry")
	}
	result, err := c.check(ctx, card, pin)
	if err != nil {
		return verdict.Because(verdict.Unavailable, "%v", err)
	}
	return result
}

func (c Client) check(ctx context.Context, card, pin string) (verdict.Result, error) {
	conn, err := c.connect(ctx)
	if err != nil {
		return verdict.Result{}, err
	}
	defer conn.Close()

	now := time.Now()
	stamp := now.Format("20060102    150405")
	who := c.fields("AO", c.Institution, "AA", card, "AC", "", "AD", pin)
	request, answer := "63000"+stamp+"          "+who, "64"
	if c.Request == "23" {
		request, answer = "23000"+stamp+who, "24"
	}
	patron, err := conn.ask(request, answer)
	if err != nil {
		return verdict.Result{}, fmt.Errorf("ask about the card: %w", err)
	}
	result := c.judge(patron, now)
	if result.Verdict != verdict.Unknown {
		result.Card = patron.field("AA")
	}
	if result.Verdict == verdict.Accepted && c.EndSession { // only then, because FOLIO checks the PIN again
		_ = conn.SetDeadline(time.Now().Add(time.Second))
		_, _ = conn.ask("35"+stamp+who, "36") // a courtesy, which cannot change the verdict
	}
	return result, nil
}

// Test logs in and asks whether the server is online.
func (c Client) Test(ctx context.Context) error {
	conn, err := c.connect(ctx)
	if err != nil {
		return err
	}
	return conn.Close()
}

// connect returns a connection that is ready for a question about a patron.
func (c Client) connect(ctx context.Context) (*conn, error) {
	for key, value := range map[string]string{"user": c.User, "password": c.Password, "institution": c.Institution, "location": c.Location} {
		if !c.canSend(value) {
			return nil, fmt.Errorf("sip2.%s holds the delimiter, or a character that %s lacks: change it, or sip2.encoding", key, c.Encoding)
		}
	}
	conn, err := c.dial(ctx)
	if err != nil {
		return nil, err
	}
	if err = conn.logIn(); err == nil && c.Status {
		err = conn.checkOnline()
	}
	if err != nil {
		_ = conn.Close()
		return nil, err
	}
	return conn, nil
}

var errLoginRefused = errors.New("the server refused the terminal's login: check sip2.user, sip2.password and sip2.location")

func (c *conn) logIn() error {
	switch {
	case c.Login == "telnet":
		return c.answerPrompts()
	case c.User == "":
		return nil
	}
	request := "9300" + c.fields("CN", c.User, "CO", c.Password)
	if c.Location != "" {
		request += c.fields("CP", c.Location)
	}
	reply, err := c.ask(request, "94")
	if err != nil {
		return fmt.Errorf("log in: %w", err)
	}
	if reply.fixed != "1" {
		return errLoginRefused
	}
	return nil
}

func (c *conn) checkOnline() error {
	reply, err := c.ask("9900802.00", "98")
	if err != nil {
		return fmt.Errorf("ask for the server's status: %w", err)
	}
	// By the standard a timeout of 000 means offline too, but Koha and SIPServer send that when none is set.
	if reply.fixed[0] != 'Y' {
		return errors.New("the server says that the library system is offline: ask whoever runs it")
	}
	return nil
}

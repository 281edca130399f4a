package sip2

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"strings"

	"carrel/backend/auth/dial"
)

const (
	// mostReceived bounds a whole connection. The longest real reply, which lists a patron's loans, is far shorter.
	mostReceived = 256 << 10
	mostResends  = 2
)

type conn struct {
	net.Conn
	Client
	in       *bufio.Reader
	budget   *io.LimitedReader
	sequence int
	timeUp   <-chan struct{}
}

func (c Client) dial(ctx context.Context) (*conn, error) {
	if c.Address == "" {
		return nil, errors.New("sip2.address is empty: set it to the server's host and port")
	}
	host, port, err := net.SplitHostPort(c.Address)
	if err != nil {
		host, port = strings.Trim(c.Address, "[]"), "6001"
	}
	plain, err := dial.TCP(ctx, "sip2.address", net.JoinHostPort(host, port))
	if err != nil {
		return nil, err
	}
	link := plain
	if c.TLS {
		if link, err = c.secure(ctx, plain, host); err != nil {
			_ = plain.Close()
			return nil, err
		}
	}
	budget := &io.LimitedReader{R: link, N: mostReceived}
	return &conn{Conn: link, Client: c, in: bufio.NewReader(budget), budget: budget, timeUp: ctx.Done()}, nil
}

func (c Client) secure(ctx context.Context, plain net.Conn, host string) (net.Conn, error) {
	config, err := dial.Trust(host, "sip2.ca_file", c.CAFile)
	if err != nil {
		return nil, err
	}
	if c.CertFile != "" {
		own, err := tls.LoadX509KeyPair(c.CertFile, c.CertFile)
		if err != nil {
			return nil, fmt.Errorf("read sip2.cert_file: %w", err)
		}
		config.Certificates = []tls.Certificate{own}
	}
	distrust := dial.Pin(config, "sip2", c.Fingerprint)
	link, err := dial.TLS(ctx, plain, config, "sip2.ca_file")
	return link, cmp.Or(distrust(), err)
}

// ask sends a request, and returns the reply, which must have the given code.
func (c *conn) ask(request, code string) (reply, error) {
	sequence := c.sequence % 10
	c.sequence++
	out, resent := c.seal(request, fmt.Sprint("AY", sequence)), false
	for range 1 + mostResends {
		if err := c.send(out); err != nil {
			return reply{}, err
		}
		line, err := c.readReply()
		if err != nil {
			return reply{}, err
		}
		body, echoed, intact := unseal(line)
		switch {
		case bytes.HasPrefix(body, []byte("96")): // the server wants the last message again
		case c.Checksums == "on" && !intact:
			out, resent = c.seal("97", ""), true
		case c.Checksums == "on" && !resent && echoed >= 0 && echoed != sequence: // Evergreen numbers every resent reply 0
			return reply{}, errors.New("the reply is numbered for another request: if the server always does that, set sip2.checksums to send")
		default:
			return c.parse(body, code)
		}
	}
	return reply{}, errors.New("messages keep failing their checksums: check sip2.encoding, or change sip2.checksums")
}

func (c *conn) send(message []byte) error {
	end := "\r"
	if c.Terminator == "crlf" {
		end = "\r\n"
	}
	_, err := c.Write(append(bytes.Clone(message), end...))
	return c.explain(err)
}

// answerPrompts logs in as a person would over telnet.
func (c *conn) answerPrompts() error {
	for _, step := range [][2]string{{"login:", c.User}, {"password:", c.Password}} {
		prompt := []byte(step[0])
		_, err := c.readUntil(func(got []byte) bool { return bytes.EqualFold(got[max(0, len(got)-len(prompt)):], prompt) })
		if err == nil {
			_, err = c.Write(append(c.encode(step[1]), "\r\n"...))
		}
		if err != nil {
			return fmt.Errorf("wait for the prompt %q (is sip2.login right?): %w", prompt, err)
		}
	}
	for {
		line, err := c.readLine()
		switch line = bytes.TrimSpace(line); {
		case err != nil:
			return fmt.Errorf("log in: %w", err)
		case bytes.HasPrefix(line, []byte("Login OK")):
			return nil
		case len(line) > 0:
			return errLoginRefused
		}
	}
}

func (c *conn) explain(err error) error {
	switch {
	case err == nil:
		return nil
	case c.budget.N == 0:
		return errors.New("the server sent far more than any SIP2 reply: check that sip2.address is a SIP2 server")
	case errors.Is(err, os.ErrDeadlineExceeded):
		return errors.New("the server did not answer in time: check that it is well, and sip2.tls, sip2.terminator and sip2.login")
	}
	return fmt.Errorf("the server hung up (%w): check sip2.user, sip2.tls and sip2.login", err)
}

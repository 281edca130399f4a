// Package printing stands between patrons' programs and this machine's CUPS.
// Each visit sees only its own jobs, and they outlive it by a grace at most.
// Start with [Service].
package printing

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/user"
	"path/filepath"
	"strconv"
	"time"

	"github.com/OpenPrinting/goipp"
)

const defaultSocket = "/run/cups/cups.sock"

// patience bounds a request that carries no document.
const patience = 5 * time.Second

// CUPS is this machine's print server, as this account sees it.
type CUPS struct {
	// Address is a socket's path, or a host and port on loopback.
	Address string
	account string
}

// Local never returns a remote server: other terminals may print there under the same account name.
func Local() CUPS {
	c := CUPS{Address: defaultSocket, account: strconv.Itoa(os.Getuid())}
	if account, err := user.Current(); err == nil {
		c.account = account.Username
	}
	server := os.Getenv("CUPS_SERVER")
	if host, _, _ := net.SplitHostPort(server); filepath.IsAbs(server) || host == "localhost" || net.ParseIP(host).IsLoopback() {
		c.Address = server
	}
	return c
}

func (c CUPS) dial(ctx context.Context, _, _ string) (net.Conn, error) {
	network := "tcp"
	if filepath.IsAbs(c.Address) {
		network = "unix"
	}
	return new(net.Dialer).DialContext(ctx, network, c.Address)
}

// Running reports whether anything listens at the address.
func (c CUPS) Running() bool {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	conn, err := c.dial(ctx, "", "")
	return err == nil && conn.Close() == nil
}

// roundTrip sends no credentials. CUPS would keep them with the job and have its IPP
// backend take on the account, which then cannot read what cups-browsed gives it to print.
func (c CUPS) roundTrip(ctx context.Context, method, path string, body io.Reader) (*http.Response, error) {
	request, err := http.NewRequestWithContext(ctx, method, "http://localhost"+path, body)
	if err != nil {
		return nil, err
	}
	if body != nil {
		request.Header.Set("Content-Type", goipp.ContentType)
	}
	transport := http.Transport{DialContext: c.dial, DisableKeepAlives: true, DisableCompression: true, ResponseHeaderTimeout: 6 * patience}
	return transport.RoundTrip(request)
}

// send returns CUPS's reply. The document may be nil.
func (c CUPS) send(ctx context.Context, request *goipp.Message, document io.Reader) (*goipp.Message, error) {
	encoded, err := request.EncodeBytes()
	if err != nil {
		return nil, err
	}
	var body io.Reader = bytes.NewReader(encoded)
	if document != nil {
		body = io.MultiReader(body, document)
	}
	response, err := c.roundTrip(ctx, http.MethodPost, "/", body)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("CUPS answers %s", response.Status)
	}
	return decode(response.Body)
}

// ask makes a request of Carrel's own. That the job is gone, or that there is no printer, is no error.
func (c CUPS) ask(request *goipp.Message) (*goipp.Message, error) {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	reply, err := c.send(ctx, request, nil)
	if err != nil {
		return nil, err
	}
	if status := goipp.Status(reply.Code); status >= goipp.StatusErrorBadRequest && status != goipp.StatusErrorNotFound {
		return nil, fmt.Errorf("CUPS answers %s to %s", status, goipp.Op(request.Code))
	}
	return reply, nil
}

// request begins a request in the account's name.
func (c CUPS) request(op goipp.Op, target goipp.Attribute, more ...goipp.Attribute) *goipp.Message {
	m := goipp.NewRequest(goipp.DefaultVersion, op, 1)
	m.Operation = append(preamble(), target, name("requesting-user-name", c.account))
	m.Operation = append(m.Operation, more...)
	return m
}

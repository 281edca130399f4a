// Package control lets commands reach the running kiosk, by JSON-RPC over a
// socket in its data folder. Whoever can open that folder may use it.
package control

import (
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/rpc"
	"net/rpc/jsonrpc"
	"os"
	"path/filepath"
	"time"

	"carrel/backend/doctor"
	"carrel/backend/session"
)

const (
	socketName       = "carrel.sock"
	patience         = 15 * time.Second
	examinePatience  = 2 * time.Minute // it starts a sandbox and sound servers, perhaps on a slow machine
	retryAcceptAfter = 100 * time.Millisecond
)

// ErrNotRunning means that no kiosk listens on the data folder.
var ErrNotRunning = errors.New("no kiosk is running")

// Status is the output of `carrel status --json`.
type Status struct {
	State string `json:"state"`
	TTL   int    `json:"ttl"`
}

// Kiosk is what the socket can ask of the kiosk.
type Kiosk interface {
	Status() (state session.State, ttl int)
	Lock(why session.Reason)
	Reload()
	Examine() doctor.Report
	AddTime(time.Duration) error
}

// Serve answers commands until stop is called. The caller must be the folder's
// one kiosk, as it replaces any socket that a dead one left.
func Serve(dir string, k Kiosk) (stop func(), err error) {
	server := rpc.NewServer()
	if err := server.RegisterName("Kiosk", service{k}); err != nil {
		return nil, err
	}
	address, release, err := addressIn(dir)
	if err != nil {
		return nil, fmt.Errorf("open the control socket: %w", err)
	}
	_ = os.Remove(address)
	listener, err := net.Listen("unix", address)
	if err != nil {
		release()
		return nil, fmt.Errorf("open the control socket: %w", err)
	}
	stop = func() {
		_ = listener.Close()
		release()
	}
	if err := os.Chmod(address, 0o600); err != nil {
		stop()
		return nil, fmt.Errorf("protect the control socket: %w", err)
	}
	go accept(listener, server)
	return stop, nil
}

// accept outlasts failures, such as a shortage of open files, until the listener is closed.
func accept(listener net.Listener, server *rpc.Server) {
	for {
		switch conn, err := listener.Accept(); {
		case errors.Is(err, net.ErrClosed):
			return
		case err != nil:
			time.Sleep(retryAcceptAfter)
		default:
			_ = conn.SetDeadline(time.Now().Add(examinePatience))
			go server.ServeCodec(jsonrpc.NewServerCodec(conn))
		}
	}
}

type service struct{ kiosk Kiosk }

func (s service) Status(_ struct{}, reply *Status) error {
	state, ttl := s.kiosk.Status()
	*reply = Status{state.String(), ttl}
	return nil
}

func (s service) Lock(struct{}, *struct{}) error {
	s.kiosk.Lock(session.Staff)
	return nil
}

func (s service) Reload(struct{}, *struct{}) error {
	s.kiosk.Reload()
	return nil
}

func (s service) AddTime(extra time.Duration, _ *struct{}) error { return s.kiosk.AddTime(extra) }

func (s service) Examine(_ struct{}, reply *doctor.Report) error {
	*reply = s.kiosk.Examine()
	return nil
}

// Standing is apart from [Kiosk], which is released.
func (s service) Standing(_ struct{}, reply *doctor.Standing) error {
	if k, ok := s.kiosk.(interface{ Standing() doctor.Standing }); ok {
		*reply = k.Standing()
	}
	return nil
}

// A Client speaks to the kiosk of the data folder Dir.
type Client struct{ Dir string }

// Status returns the state of the patron's session.
func (c Client) Status() (Status, error) {
	var status Status
	err := c.call("Status", struct{}{}, &status)
	return status, err
}

// Examine has the kiosk check itself.
func (c Client) Examine() (doctor.Report, error) {
	var report doctor.Report
	err := c.call("Examine", struct{}{}, &report)
	return report, err
}

// Standing returns how the kiosk stands with its hub.
func (c Client) Standing() (doctor.Standing, error) {
	var standing doctor.Standing
	err := c.call("Standing", struct{}{}, &standing)
	return standing, err
}

// Lock ends any session.
func (c Client) Lock() error { return c.call("Lock", struct{}{}, new(struct{})) }

// Reload makes the kiosk apply what has changed in its folder.
func (c Client) Reload() error { return c.call("Reload", struct{}{}, new(struct{})) }

// AddTime lengthens the patron's session.
func (c Client) AddTime(extra time.Duration) error { return c.call("AddTime", extra, new(struct{})) }

func (c Client) call(method string, argument, reply any) error {
	conn, err := c.dial()
	if errors.Is(err, fs.ErrPermission) {
		return fmt.Errorf("this account may not use %s: run the command as the kiosk's user", filepath.Join(c.Dir, socketName))
	} else if err != nil {
		return fmt.Errorf("%w on %s: start one with `carrel run`, or name its folder with --data-dir", ErrNotRunning, c.Dir)
	}
	client := jsonrpc.NewClient(conn)
	defer func() { _ = client.Close() }()
	limit := patience
	if method == "Examine" {
		limit = examinePatience
	}
	_ = conn.SetDeadline(time.Now().Add(limit))
	err = client.Call("Kiosk."+method, argument, reply)
	if err != nil && !errors.As(err, new(rpc.ServerError)) {
		return fmt.Errorf("the kiosk did not answer: %w", err)
	}
	return err
}

func (c Client) dial() (net.Conn, error) {
	address, release, err := addressIn(c.Dir)
	if err != nil {
		return nil, err
	}
	defer release()
	return net.DialTimeout("unix", address, patience)
}

package relay

import (
	"encoding/json"
	"errors"
	"io"
	"log/slog"
	"net/rpc"
	"net/rpc/jsonrpc"
	"sync"

	"carrel/backend/kiosk"
	"carrel/backend/session"
)

// A Client is the window's way to the kiosk. It is safe for concurrent use.
type Client struct {
	rpc  *rpc.Client
	show func(kiosk.Snapshot)

	mu     sync.Mutex
	latest kiosk.Snapshot
}

// NewClient returns a client that gives show each newer snapshot, in order, and
// before any call returns it. show must neither block nor call the client.
func NewClient(conn io.ReadWriteCloser, show func(kiosk.Snapshot)) *Client {
	return &Client{rpc: jsonrpc.NewClient(conn), show: show}
}

// Follow fetches snapshots as they come, until the connection is lost.
func (c *Client) Follow() error {
	for {
		var scene Scene
		if err := c.rpc.Call("Kiosk.Next", c.Latest().Revision, &scene); err != nil {
			return err
		}
		c.accept(&scene)
	}
}

// Latest returns the last snapshot that was shown.
func (c *Client) Latest() kiosk.Snapshot {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.latest
}

func (c *Client) accept(scene *Scene) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if scene.Snapshot.Revision > c.latest.Revision {
		c.latest = scene.snapshot()
		c.show(c.latest)
	}
}

// SeeWindows is [kiosk.Kiosk.SeeWindows].
func (c *Client) SeeWindows(all []kiosk.Window) error {
	windows := make([]Window, len(all))
	for i, w := range all {
		windows[i] = Window(w)
	}
	return c.rpc.Call("Kiosk.SeeWindows", windows, new(struct{}))
}

// Logo is [kiosk.Kiosk.Logo].
func (c *Client) Logo() (logo Logo, err error) {
	err = c.rpc.Call("Kiosk.Logo", struct{}{}, &logo)
	return logo, err
}

// Call calls a method of [kiosk.Kiosk] whose result is a T. The text of any error is a
// [kiosk.Problem] as JSON, which is the only form in which Wails carries more than a string.
func Call[T any](c *Client, method string, args ...any) (T, error) {
	return call[T](c, Request{Method: method}, args)
}

// CallDesk is [Call] for a method of [kiosk.Desk]. It fails unless id is the staff's live session.
func CallDesk[T any](c *Client, id session.ID, method string, args ...any) (T, error) {
	return call[T](c, Request{Staff: &id, Method: method}, args)
}

// CallDevices is [Call] for a method of the devices' controls.
func CallDevices(c *Client, method string, args ...any) error {
	_, err := call[any](c, Request{Devices: true, Method: method}, args)
	return err
}

func call[T any](c *Client, request Request, args []any) (result T, err error) {
	reply, err := c.send(request, args)
	if err == nil && reply.Problem == nil {
		err = json.Unmarshal(reply.Result, &result)
	}
	if err != nil {
		slog.Error("a call did not reach the kiosk", "method", request.Method, "err", err)
		reply.Problem = &kiosk.Problem{Code: kiosk.Internal}
	}
	if reply.Problem == nil {
		return result, nil
	}
	text, _ := json.Marshal(reply.Problem) // strings and a number
	return result, errors.New(string(text))
}

func (c *Client) send(request Request, args []any) (reply Reply, err error) {
	request.Args = make([]json.RawMessage, len(args))
	for i, arg := range args {
		if request.Args[i], err = json.Marshal(arg); err != nil {
			return reply, err
		}
	}
	if err = c.rpc.Call("Kiosk.Call", request, &reply); reply.Scene != nil {
		c.accept(reply.Scene)
	}
	return reply, err
}

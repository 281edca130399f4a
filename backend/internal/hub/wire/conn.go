package wire

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"sync"

	"github.com/coder/websocket"

	"carrel/backend/internal/problem"
)

// mostAtOnce is how many calls one end answers at a time. It refuses more.
const mostAtOnce = 8

// ErrHungUp fails a call whose link was lost. The other end may have acted on it.
var ErrHungUp = errors.New("the link was lost")

// A Method is a call that takes an In and returns an Out.
type Method[In, Out any] string

// A Handler answers a call. Its error crosses as a [problem.Problem].
type Handler func(ctx context.Context, method string, in json.RawMessage) (any, error)

// A frame is a call if it has a method, and otherwise the answer to the call with its ID.
type frame struct {
	ID      uint64           `json:"id"`
	Method  string           `json:"method,omitempty"`
	Body    json.RawMessage  `json:"body,omitempty"`
	Problem *problem.Problem `json:"problem,omitempty"`
}

// A Conn is one end of a link. It is safe for concurrent use.
type Conn struct {
	socket *websocket.Conn
	closed chan struct{}

	mu      sync.Mutex
	lastID  uint64
	waiting map[uint64]chan frame
}

// NewConn takes over socket. Calls are answered only while [Conn.Serve] runs.
func NewConn(socket *websocket.Conn, largestMessage int64) *Conn {
	socket.SetReadLimit(largestMessage)
	return &Conn{socket: socket, closed: make(chan struct{}), waiting: make(map[uint64]chan frame)}
}

// Serve answers each call in a goroutine of its own, until the link is lost or ctx is done.
// It returns why, once those have finished.
func (c *Conn) Serve(ctx context.Context, handle Handler) error {
	var answering sync.WaitGroup
	defer answering.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer close(c.closed)
	defer c.Close()
	slots := make(chan struct{}, mostAtOnce)
	for {
		f, err := c.read(ctx)
		if err != nil {
			return err
		}
		if f.Method == "" {
			c.deliver(f)
			continue
		}
		select {
		case slots <- struct{}{}:
			answering.Go(func() {
				defer func() { <-slots }()
				result, err := handle(ctx, f.Method, f.Body)
				c.answer(ctx, f, result, err)
			})
		default:
			c.answer(ctx, f, nil, problem.ErrBusy)
		}
	}
}

// Close hangs up at once.
func (c *Conn) Close() { _ = c.socket.CloseNow() }

// Ping returns once the other end has answered.
func (c *Conn) Ping(ctx context.Context) error { return c.socket.Ping(ctx) }

// Call returns the other end's answer. A refusal is a [*problem.Error].
func (m Method[In, Out]) Call(ctx context.Context, c *Conn, in In) (out Out, err error) {
	body, err := json.Marshal(in)
	if err != nil {
		return out, err
	}
	id, answered := c.expect()
	defer c.deliver(frame{ID: id}) // so that it is no longer waited for
	if err := c.write(ctx, frame{ID: id, Method: string(m), Body: body}); err != nil {
		return out, fmt.Errorf("%w: %w", ErrHungUp, err)
	}
	var f frame
	select {
	case f = <-answered:
	case <-ctx.Done():
		return out, ctx.Err()
	case <-c.closed:
		select {
		case f = <-answered: // the other end's last word
		default:
			return out, ErrHungUp
		}
	}
	if f.Problem != nil {
		return out, &problem.Error{Problem: *f.Problem}
	}
	err = json.Unmarshal(f.Body, &out)
	return out, err
}

// Answer is for a [Handler]: it decodes in, and calls act.
func (m Method[In, Out]) Answer(ctx context.Context, in json.RawMessage, act func(context.Context, In) (Out, error)) (any, error) {
	var argument In
	if json.Unmarshal(in, &argument) != nil { // its error could quote a PIN
		return nil, problem.Refuse("malformed", "the call %q is malformed: install the same release of Carrel at both ends", string(m))
	}
	return act(ctx, argument)
}

// ErrUnknownMethod is a [Handler]'s answer to a call from a later release.
var ErrUnknownMethod = problem.Refuse("unknown_method", "the other end's release of Carrel cannot do that: upgrade it")

func (c *Conn) expect() (uint64, <-chan frame) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.lastID++
	c.waiting[c.lastID] = make(chan frame, 1)
	return c.lastID, c.waiting[c.lastID]
}

func (c *Conn) deliver(f frame) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if answered, ok := c.waiting[f.ID]; ok {
		delete(c.waiting, f.ID)
		answered <- f
	}
}

func (c *Conn) answer(ctx context.Context, call frame, result any, err error) {
	reply := frame{ID: call.ID}
	if err == nil {
		reply.Body, err = json.Marshal(result)
	}
	if err != nil {
		if reply.Problem = new(problem.Of(err)); reply.Problem.Code == problem.Internal && ctx.Err() == nil {
			slog.Error("answer a call", "method", call.Method, "err", err)
		}
	}
	_ = c.write(ctx, reply) // a lost link ends Serve
}

func (c *Conn) read(ctx context.Context) (f frame, err error) {
	_, message, err := c.socket.Read(ctx)
	if err == nil && json.Unmarshal(message, &f) != nil {
		err = errors.New("the other end sent something that is not a call or an answer")
	}
	return f, err
}

// write hangs up on an end that takes nothing for as long as a lease.
func (c *Conn) write(ctx context.Context, f frame) error {
	message, err := json.Marshal(f)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, Lease)
	defer cancel()
	return c.socket.Write(ctx, websocket.MessageText, message)
}

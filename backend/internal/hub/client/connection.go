package client

import (
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"sync"
	"time"

	"github.com/coder/websocket"

	"carrel/backend/internal/hub/wire"
)

// pingPatience leaves a terminal the time to reach another hub before its lease runs out.
const pingPatience = 10 * time.Second

var errSilent = errors.New("it has gone silent")

// A greeting is what each end said first.
type greeting struct {
	status  wire.Status
	welcome wire.Welcome
}

// connect says hello at address, and runs work until it returns or the connection is lost.
func (l *Link) connect(ctx context.Context, address string, work func(context.Context, *wire.Conn, greeting) error) (wasUp bool, err error) {
	conn, err := l.dial(ctx, address)
	if err != nil {
		return false, err
	}
	var tasks sync.WaitGroup
	defer tasks.Wait()
	ctx, hangUp := context.WithCancelCause(ctx)
	defer hangUp(nil)

	// A hub may call before its welcome is read, but a command cannot be judged without its clock.
	welcomed := make(chan struct{})
	tasks.Go(func() {
		hangUp(conn.Serve(ctx, func(ctx context.Context, method string, in json.RawMessage) (any, error) {
			select {
			case <-welcomed:
				return l.answer(ctx, method, in)
			case <-ctx.Done():
				return nil, ctx.Err()
			}
		}))
	})
	tasks.Go(func() { hangUp(l.heartbeat(ctx, conn)) })

	g := greeting{status: l.status()}
	outlook, _ := l.Outlook()
	hello := wire.Hello{Protocol: wire.Protocol, Release: l.options.Release, Machine: l.options.Machine, Status: g.status, Outlook: outlook.Version}
	// Serve ends with ctx, and that ends this call too, but only after any last word of the hub's has been read.
	if g.welcome, err = call(context.WithoutCancel(ctx), conn, wire.SayHello, hello); err == nil {
		l.goOnline(conn, address, g.welcome.Now)
		defer l.goOffline()
		close(welcomed)
		wasUp, err = true, work(ctx, conn, g)
	}
	if codeOf(err) == "" && ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	return wasUp, err
}

func (l *Link) dial(ctx context.Context, address string) (*wire.Conn, error) {
	ctx, cancel := context.WithTimeout(ctx, connectPatience+handshakePatience)
	defer cancel()
	hubs := l.options.httpClient(l.currentIdentity().tls())
	socket, answer, err := websocket.Dial(ctx, "wss://"+address+wire.LinkPath, &websocket.DialOptions{HTTPClient: hubs}) //nolint:bodyclose // Dial does
	switch {
	case err == nil:
		return wire.NewConn(socket, wire.MostFromHub), nil
	case answer != nil && answer.Body != nil:
		return nil, refusalIn(answer)
	}
	return nil, err
}

func (l *Link) heartbeat(ctx context.Context, conn *wire.Conn) error {
	for {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(wire.Heartbeat):
		case <-l.doubted:
		}
		patience, cancel := context.WithTimeout(ctx, pingPatience)
		err := conn.Ping(patience)
		if cancel(); err != nil {
			return errSilent
		}
	}
}

// work is what a connection does until ctx is done. A slow report holds up no status.
func (l *Link) work(ctx context.Context, conn *wire.Conn, g greeting) error {
	var tasks sync.WaitGroup
	defer tasks.Wait()
	l.heed(g.status, g.welcome.Verdict)
	if g.welcome.Renew {
		tasks.Go(func() {
			if err := l.renew(ctx, conn); err != nil {
				slog.Warn("renew this terminal's certificate", "err", err)
			}
		})
	}
	var telling sync.Mutex
	told := &g.status
	tell := func() (err error) {
		telling.Lock()
		defer telling.Unlock()
		told, err = l.tell(ctx, conn, told)
		return err
	}
	tasks.Go(func() {
		whenRung(ctx, l.outbox.filled, func() error {
			return errors.Join(tell(), l.outbox.flush(ctx, conn)) // the status first, as staff are looking at it
		})
	})
	whenRung(ctx, l.changed, tell)
	return ctx.Err()
}

// whenRung calls send at once and at each ring, until ctx is done. After a failure it tries again by itself.
func whenRung(ctx context.Context, bell <-chan struct{}, send func() error) {
	for pause := firstRetry; ctx.Err() == nil; {
		if send() != nil {
			sleep(ctx, jitter(pause))
			pause = min(2*pause, longestRetry)
			continue
		}
		pause = firstRetry
		select {
		case <-bell:
		case <-ctx.Done():
		}
	}
}

func call[In, Out any](ctx context.Context, conn *wire.Conn, method wire.Method[In, Out], in In) (Out, error) {
	ctx, cancel := context.WithTimeout(ctx, callPatience)
	defer cancel()
	return method.Call(ctx, conn, in)
}

func (l *Link) goOnline(conn *wire.Conn, address string, hubNow time.Time) {
	defer l.options.OnChange()
	l.mu.Lock()
	defer l.mu.Unlock()
	l.conn, l.hubEpoch, l.outlooks.newest = conn, hubNow.Add(-l.options.Uptime()), 0
	l.state = State{Online: true, Address: address, Since: time.Now()}
}

func (l *Link) goOffline() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.conn, l.state.Online, l.state.Since = nil, false, time.Now()
}

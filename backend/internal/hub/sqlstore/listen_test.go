package sqlstore

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"carrel/backend/internal/hub/sqlstore/sqltest"
)

func listen(ctx context.Context, db *DB) <-chan string {
	heard := make(chan string, 1000)
	db.Listen(ctx, func(topic string) { heard <- topic })
	return heard
}

func next(t *testing.T, heard <-chan string) string {
	t.Helper()
	select {
	case topic := <-heard:
		return topic
	case <-time.After(time.Minute):
		t.Fatal("nothing was heard")
		return ""
	}
}

func notify(t testing.TB, db *DB, topics ...string) {
	t.Helper()
	must(t, db.Write(t.Context(), func(tx *Tx) error {
		for _, topic := range topics {
			tx.Notify(topic)
		}
		return nil
	}))
}

func TestEveryListenerHearsEachTopicOnce(t *testing.T) {
	sqltest.Each(t, func(t *testing.T, location string) {
		if !IsPostgres(location) { // longer than a socket's path may be
			location = filepath.Join(filepath.Dir(location), strings.Repeat("#é", 50)+".db")
		}
		one, other := open(t, location), open(t, location)
		ctx, stop := context.WithCancel(t.Context())
		stopped := listen(ctx, one)
		stop()
		all := []<-chan string{listen(t.Context(), one), listen(t.Context(), other), listen(t.Context(), other)}
		notify(t, one, "a 'b'", "a 'b'", "two\nlines", strings.Repeat("x", 9000))
		notify(t, one, "c")
		for _, heard := range all {
			same(t, []string{next(t, heard), next(t, heard), next(t, heard)}, []string{"a 'b'", "", "c"})
		}
		notify(t, other, "d")
		same(t, next(t, all[0]), "d")
		same(t, len(stopped), 0)
	})
}

func TestFrozenListenerHoldsNobodyUpAndLearnsWhatItMissed(t *testing.T) {
	path := filepath.Join(t.TempDir(), "hub.db")
	sender, frozen := open(t, path), open(t, path)
	dead := got(makePipe(path+"-dead"+pipeSuffix, path))
	must(t, dead.Close())
	heard := listen(t.Context(), frozen)

	frozen.listeners.mu.Lock()
	for i := range 100 { // more than a pipe holds
		notify(t, sender, fmt.Sprintf("%01000d", i))
	}
	frozen.listeners.mu.Unlock()
	for topic := "?"; topic != ""; {
		topic = next(t, heard)
	}
	refused(t, errOf(os.Stat(dead.Name())), os.ErrNotExist)
}

// A link relays connections to a server until it is cut.
type link struct {
	mu     sync.Mutex
	down   bool
	conns  []net.Conn
	silent atomic.Bool
}

type unlessSilent struct {
	link *link
	to   io.Writer
}

func (w unlessSilent) Write(p []byte) (int, error) {
	if w.link.silent.Load() {
		return len(p), nil
	}
	return w.to.Write(p)
}

func relay(t *testing.T, location string) (*link, string) {
	l, address, port := &link{}, got(url.Parse(location)), got(net.Listen("tcp", "127.0.0.1:0"))
	t.Cleanup(func() { _ = port.Close(); l.cut(true) })
	go func(server string) {
		for near, err := port.Accept(); err == nil; near, err = port.Accept() {
			far := got(net.Dial("tcp", server))
			go func() { _, _ = io.Copy(unlessSilent{l, far}, near) }()
			go func() { _, _ = io.Copy(near, far) }()
			l.mu.Lock()
			if l.conns = append(l.conns, near, far); l.down {
				_, _ = near.Close(), far.Close()
			}
			l.mu.Unlock()
		}
	}(address.Host)
	address.Host = port.Addr().String()
	return l, address.String()
}

func (l *link) cut(down bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.down = down; down {
		for _, conn := range l.conns {
			_ = conn.Close()
		}
	}
}

func TestWritersShareOneWaitForASilentServer(t *testing.T) {
	t.Parallel()
	link, relayed := relay(t, sqltest.Postgres(t))
	db := open(t, relayed)
	link.silent.Store(true)
	refusals := make(chan error)
	for range 20 {
		go func() { refusals <- db.Library().Block("1") }()
	}
	first := <-refusals
	refused(t, first, ErrUnavailable)
	for range 19 {
		refused(t, <-refusals, first)
	}
}

func TestLostServerIsRefusedUntilItReturns(t *testing.T) {
	t.Parallel()
	location := sqltest.Postgres(t)
	link, relayed := relay(t, location)
	db, other := open(t, relayed), open(t, location)
	heard := listen(t.Context(), db)
	link.cut(true)
	for range 3 { // the pooled connections, and then a new one
		says(t, db.Library().Block("1"), "is running")
		refused(t, errOf(db.Library().Blocks()), ErrUnavailable)
	}
	link.cut(false)
	same(t, next(t, heard), "")
	notify(t, other, "back")
	same(t, next(t, heard), "back")
	must(t, db.Library().Block("1"))
}

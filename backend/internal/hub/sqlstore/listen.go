package sqlstore

import (
	"context"
	"log/slog"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode/utf8"
)

const (
	longestTopic = 1000 // bytes
	listenAgain  = 500 * time.Millisecond
)

// peers carries notices to and from the other users of a database.
type peers interface {
	beforeCommit(ctx context.Context, tx *Tx) error
	afterCommit(tx *Tx)
	// listen calls ready once no notice can be missed, then tell for each, until ctx is done or it fails.
	listen(ctx context.Context, ready func(), tell func(topic string)) error
}

// Notify tells topic to the listeners of every process, once, if the transaction commits.
// A topic that is not one line of at most 1,000 bytes arrives as "".
func (tx *Tx) Notify(topic string) {
	if len(topic) > longestTopic || !utf8.ValidString(topic) || strings.ContainsAny(topic, "\x00\n") {
		topic = ""
	}
	if !slices.Contains(tx.topics, topic) {
		tx.topics = append(tx.topics, topic)
	}
}

// Listen calls hear with each topic that is notified until ctx is done, and with "" whenever some may have
// been missed. It returns once it is listening, or has failed and will keep trying. hear is called one at a
// time and in no sure order; it must neither block nor use the database.
func (db *DB) Listen(ctx context.Context, hear func(topic string)) {
	l := &db.listeners
	l.mu.Lock()
	if l.stop == nil {
		var open context.Context
		open, l.stop = context.WithCancel(context.Background())
		l.tried = make(chan struct{})
		l.running.Go(func() { db.keepListening(open) })
	}
	l.all = append(l.all, listener{ctx, hear})
	l.mu.Unlock()
	select {
	case <-l.tried:
	case <-ctx.Done():
	}
}

func (db *DB) keepListening(ctx context.Context) {
	tried := sync.OnceFunc(func() { close(db.listeners.tried) })
	var missed, failing bool
	for ctx.Err() == nil {
		err := db.peers.listen(ctx, func() {
			if failing = false; missed {
				db.listeners.tell("")
			}
			tried()
		}, db.listeners.tell)
		if !failing && ctx.Err() == nil {
			slog.Warn("listen for other processes' changes", "err", err)
		}
		missed, failing = true, true
		tried()
		select {
		case <-time.After(listenAgain):
		case <-ctx.Done():
		}
	}
}

type listener struct {
	ctx  context.Context
	hear func(string)
}

// listeners are those of one DB. They share one subscription, from the first Listen until Close.
type listeners struct {
	mu      sync.Mutex
	all     []listener
	stop    context.CancelFunc
	tried   chan struct{}
	running sync.WaitGroup
}

func (l *listeners) tell(topic string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.all = slices.DeleteFunc(l.all, func(one listener) bool { return one.ctx.Err() != nil })
	for _, one := range l.all {
		one.hear(topic)
	}
}

func (l *listeners) close() {
	l.mu.Lock()
	if l.stop != nil {
		l.stop()
	}
	l.mu.Unlock()
	l.running.Wait()
}

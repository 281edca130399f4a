package sqlstore

import (
	"bufio"
	"context"
	"crypto/rand"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// Beside a SQLite file, each process that listens has a named pipe, to which the others write topics as lines.
// Unlike a socket's, its path may be of any length. A sender never waits: if a pipe is
// full, it leaves a mark, which the listener reports as missed notices.
const (
	pipeSuffix   = ".pipe"
	missedSuffix = ".missed"
)

type pipes struct{ database, own string }

func newPipes(database string) pipes {
	return pipes{database, database + "-" + rand.Text() + pipeSuffix}
}

func (pipes) beforeCommit(context.Context, *Tx) error { return nil }

func (p pipes) afterCommit(tx *Tx) {
	if len(tx.topics) == 0 {
		return
	}
	dir := filepath.Dir(p.database)
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if entry.Type() != os.ModeNamedPipe {
			continue
		}
		if path := filepath.Join(dir, entry.Name()); path != p.own && strings.HasPrefix(path, p.database+"-") && strings.HasSuffix(path, pipeSuffix) {
			send(path, tx.topics)
		}
	}
}

func send(path string, topics []string) {
	for _, topic := range topics {
		switch full, abandoned := writePipe(path, topic+"\n"); {
		case abandoned:
			_, _ = os.Remove(path), os.Remove(path+missedSuffix)
			return
		case full:
			_ = os.Mkdir(path+missedSuffix, 0o700)
			writePipe(path, "\n") // in case it has been emptied before the mark was made
			return
		}
	}
}

func (p pipes) listen(ctx context.Context, ready func(), tell func(string)) error {
	// It takes its name once it is open, or a sender would remove it as abandoned.
	pipe, err := makePipe(p.own+".new", p.database)
	if err != nil {
		return err
	}
	defer pipe.Close()
	defer context.AfterFunc(ctx, func() { _ = pipe.Close() })()
	if err := os.Rename(pipe.Name(), p.own); err != nil {
		return err
	}
	defer os.Remove(p.own)
	ready()
	return p.read(pipe, tell)
}

func (p pipes) read(pipe io.Reader, tell func(string)) error {
	lines := bufio.NewReader(pipe)
	for {
		topic, err := lines.ReadString('\n')
		if err != nil {
			return err
		}
		tell(strings.TrimSuffix(topic, "\n"))
		if lines.Buffered() == 0 && os.Remove(p.own+missedSuffix) == nil {
			tell("")
		}
	}
}

// Package logfile keeps a log of bounded size that several processes share.
package logfile

import (
	"errors"
	"io"
	"log/slog"
	"os"
	"path/filepath"
)

// limit is the size at which a log is set aside. One earlier log is kept.
const limit = 1 << 20

// Use sends this process's log to standard error and to carrel.log in dir.
func Use(dir string) {
	slog.SetDefault(slog.New(slog.NewTextHandler(both{file(filepath.Join(dir, "carrel.log")), os.Stderr}, nil)))
}

// both writes to each, whatever becomes of the other.
type both [2]io.Writer

func (b both) Write(line []byte) (int, error) {
	_, first := b[0].Write(line)
	_, second := b[1].Write(line)
	return len(line), errors.Join(first, second)
}

// file is opened for each line, so that any process can set it aside. Lines are few.
type file string

func (path file) Write(line []byte) (int, error) {
	if info, err := os.Stat(string(path)); err == nil && info.Size()+int64(len(line)) > limit {
		_ = os.Rename(string(path), string(path)+".1") // another process may just have done so
	}
	f, err := os.OpenFile(string(path), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		return 0, err
	}
	n, err := f.Write(line)
	return n, errors.Join(err, f.Close())
}

package console

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"os"
	"path/filepath"
	"sync"
	"time"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/problem"
	"carrel/backend/internal/staff"
)

// uploadLife is how long a file, which may hold PINs in the clear, is kept while nothing reads it.
const uploadLife = 30 * time.Minute

// imports holds each account's patron file, on this hub alone.
type imports struct {
	life context.Context
	now  func() time.Time
	dir  string

	mu        sync.Mutex
	byAccount map[string]*upload
}

// An upload is one file, and the reading of it.
type upload struct {
	path     string
	importer staff.Importer
	life     context.Context
	discard  context.CancelFunc

	// The lock of imports guards these.
	stage  stage
	usedAt time.Time
}

type stage int

const (
	arriving stage = iota
	waiting
	reading
	imported // and its file is gone
)

// newImports removes what a crash has left.
func newImports(ctx context.Context, h *hub.Hub) (*imports, error) {
	i := &imports{life: ctx, now: func() time.Time { return h.Now() }, dir: filepath.Join(h.Home.Dir, "uploads"), byAccount: make(map[string]*upload)}
	if err := os.RemoveAll(i.dir); err != nil {
		return nil, fmt.Errorf("remove old uploads: %w", err)
	}
	go func() {
		for minutes := time.Tick(time.Minute); ; {
			select {
			case <-minutes:
				i.withMutex(func() {})
			case <-ctx.Done():
				i.withMutex(func() {})
				return
			}
		}
	}()
	return i, nil
}

// withMutex first settles the readings that are over, and drops the uploads that have had their time.
func (i *imports) withMutex(do func()) {
	i.mu.Lock()
	defer i.mu.Unlock()
	for account, u := range i.byAccount {
		if u.settle(i.now()); i.life.Err() != nil || (u.stage == waiting || u.stage == imported) && i.now().Sub(u.usedAt) >= uploadLife {
			i.drop(account)
		}
	}
	do()
}

// drop stops an account's import, if it has one, and removes its file. The caller holds the lock.
func (i *imports) drop(account string) {
	if u := i.byAccount[account]; u != nil {
		u.discard()
		u.removeFile()
		delete(i.byAccount, account)
	}
}

func (u *upload) removeFile() {
	if err := os.Remove(u.path); err != nil && !errors.Is(err, os.ErrNotExist) {
		slog.Error("remove an uploaded patron file", "err", err)
	}
}

// begin makes an empty file that only the hub's account can read. The caller holds the lock.
func (i *imports) begin(account string) (*upload, *os.File, error) {
	if u := i.byAccount[account]; u != nil && u.stage == reading {
		return nil, nil, errReading
	}
	i.drop(account)
	files := 0
	for _, u := range i.byAccount {
		if u.stage != imported {
			files++
		}
	}
	if files >= mostUploads {
		return nil, nil, problem.Refuse("busy", "%d other accounts are importing patrons: try again when one has finished", mostUploads)
	}
	if err := os.MkdirAll(i.dir, 0o700); err != nil {
		return nil, nil, noRoom(err)
	}
	file, err := os.CreateTemp(i.dir, "patrons")
	if err != nil {
		return nil, nil, noRoom(err)
	}
	u := &upload{path: file.Name()}
	u.life, u.discard = context.WithCancel(i.life)
	i.byAccount[account] = u
	return u, file, nil
}

func noRoom(err error) error {
	slog.Error("store an uploaded patron file", "err", err)
	return &refusal{problem.Problem{Code: "invalid", Field: "file", Detail: "the hub could not store the file: make room on the disk that holds its data folder"}, http.StatusInsufficientStorage}
}

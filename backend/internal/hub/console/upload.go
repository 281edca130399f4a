package console

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"sync"
	"time"

	"carrel/backend/auth"
	"carrel/backend/internal/staff"
	"carrel/backend/invalid"
	"carrel/backend/roster"
)

var (
	errReading = invalid.Field("file", "another file is being read: wait for it to finish")
	errNoFile  = invalid.Field("file", "this hub has no file of yours, as it keeps one for only 30 minutes: upload it again")
)

func (c *console) upload(_ context.Context, who caller, _ *none) (err error) {
	var u *upload
	var file *os.File
	c.imports.withMutex(func() { u, file, err = c.imports.begin(who.Account.ID) })
	if err != nil {
		return err
	}
	who.allow(longestUpload)
	// Discarding closes the file, so that a replaced upload writes no more.
	stop := context.AfterFunc(u.life, func() { _ = file.Close() })
	err = who.receive(file, largestUpload, "the file is over 256 MB: split it, and import each part")
	if !stop() {
		return errNoFile
	}
	err = errors.Join(err, file.Close())
	c.imports.withMutex(func() {
		if u.stage, u.usedAt = waiting, c.hub.Now(); err != nil && c.imports.byAccount[who.Account.ID] == u {
			c.imports.drop(who.Account.ID)
		}
	})
	if _, ofDisk := errors.AsType[*fs.PathError](err); ofDisk {
		return noRoom(err)
	}
	return err
}

type importOrder struct {
	Options roster.Options `json:"options" required:"false"`
	DryRun  bool           `json:"dryRun" doc:"A preview, which stores nothing and keeps the file."`
}

// startImport begins what goes on even if the console locks meanwhile.
func (c *console) startImport(ctx context.Context, who caller, in *body[importOrder]) (err error) {
	service := who.Staff(ctx)
	c.imports.withMutex(func() {
		u := c.imports.byAccount[who.Account.ID]
		if u == nil || u.stage == arriving || u.stage == imported {
			err = errNoFile
			return
		} else if u.stage == reading {
			err = errReading
			return
		}
		var running sync.WaitGroup
		if err = u.importer.Start(u.life, &running, service, auth.Import{Path: u.path, Options: in.Body.Options, DryRun: in.Body.DryRun}); err == nil {
			u.stage = reading
			go func() {
				running.Wait()
				c.imports.withMutex(func() {})
			}()
		}
	})
	return err
}

// settle moves on from a reading that is over. The caller holds the lock.
func (u *upload) settle(now time.Time) {
	status := u.importer.Status()
	if u.stage != reading || status.State == "running" {
		return
	}
	if u.stage, u.usedAt = waiting, now; status.State == "done" && !status.DryRun {
		u.stage = imported
		u.removeFile()
	}
}

func (c *console) importStatus(_ context.Context, who caller, _ *none) (staff.ImportStatus, error) {
	status := new(staff.Importer).Status()
	c.imports.withMutex(func() {
		if u := c.imports.byAccount[who.Account.ID]; u != nil {
			status = u.importer.Status()
			u.settle(c.hub.Now()) // so that whoever sees it over can go on at once
		}
	})
	return status, nil
}

func (c *console) discardImport(_ context.Context, who caller, _ *none) error {
	c.imports.withMutex(func() { c.imports.drop(who.Account.ID) })
	return nil
}

package folder

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/gofrs/flock"

	"carrel/backend/internal/archive"
	"carrel/backend/secrets"
)

// A restore unpacks into a staging folder, and then renames that to readyFolder.
// Whoever finds the former discards it, and whoever finds the latter finishes the job.
const (
	stagingPrefix = "restore-"
	readyFolder   = "restore.ready"
	restoreLock   = "restore.lock"
	// stagedSuffix marks a password that waits in the keyring under another name.
	stagedSuffix = ".staged"
)

// settleRestore waits for a running restore, and deals with what a killed one has left.
func settleRestore(vault secrets.Vault) error {
	if len(glob(vault.Dir, stagingPrefix+"*", readyFolder, restoreLock)) == 0 {
		return nil
	}
	return duringRestore(vault, func() error { return nil })
}

// duringRestore runs do as the folder's only restore, once any earlier one is settled.
func duringRestore(vault secrets.Vault, do func() error) error {
	lock := flock.New(filepath.Join(vault.Dir, restoreLock))
	if err := lock.Lock(); err != nil {
		return fmt.Errorf("wait for the restore: %w", err)
	}
	defer os.Remove(lock.Path())
	defer func() { _ = lock.Unlock() }()
	if err := errors.Join(removeAll(vault.Dir, stagingPrefix+"*"), run(swapSteps(vault))); err != nil {
		return fmt.Errorf("finish an interrupted restore: %w: mend that, and try again", err)
	}
	return do()
}

// swapSteps returns what is left to do for readyFolder. After a kill anywhere, it can be called anew.
func swapSteps(vault secrets.Vault) (steps []func() error) {
	dir, ready := vault.Dir, filepath.Join(vault.Dir, readyFolder)
	if len(glob(ready, "carrel.db")) > 0 {
		for _, old := range glob(ready, "before-*") {
			steps = append(steps, func() error { syncDir(dir); return os.Rename(old, filepath.Join(dir, filepath.Base(old))) })
		}
		for _, mark := range glob(ready, "*"+stagedSuffix) {
			steps = append(steps, func() error { return unstageSecret(vault, mark) })
		}
		steps = append(steps,
			func() error { syncDir(dir); return removeAll(dir, "carrel.db-*", "*.key") },
			func() error { return copyFiles(ready, dir, "*.key") },
			func() error { defer syncDir(dir); return os.Rename(databaseIn(ready), databaseIn(dir)) })
	}
	return append(steps, func() error { return os.RemoveAll(ready) })
}

func run(steps []func() error) error {
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

// stageSecret spares a different password of the old data, whose key may be the same.
func stageSecret(staging secrets.Vault, ref secrets.Ref, name, password string) error {
	if old, err := staging.Secret(ref, name); err != nil || old == password {
		return staging.SetSecret(ref, name, password)
	}
	if err := staging.SetSecret(ref, name+stagedSuffix, password); err != nil {
		return err
	}
	return archive.WriteFile(filepath.Join(staging.Dir, name+stagedSuffix), strings.NewReader(string(ref)))
}

func unstageSecret(vault secrets.Vault, mark string) error {
	ref, err := os.ReadFile(mark)
	staged := filepath.Base(mark)
	var password string
	if err == nil {
		password, err = vault.Secret(secrets.Ref(ref), staged)
	}
	if err == nil {
		err = vault.SetSecret(secrets.Ref(ref), strings.TrimSuffix(staged, stagedSuffix), password)
	}
	if err == nil {
		err = os.Remove(mark)
	}
	if err == nil {
		err = vault.SetSecret(secrets.Ref(ref), staged, "")
	}
	return err
}

// glob takes dir as it is, whatever characters it holds.
func glob(dir string, patterns ...string) (paths []string) {
	for _, pattern := range patterns {
		names, _ := fs.Glob(os.DirFS(dir), pattern)
		for _, name := range names {
			paths = append(paths, filepath.Join(dir, name))
		}
	}
	return paths
}

func removeAll(dir string, patterns ...string) (err error) {
	for _, path := range glob(dir, patterns...) {
		err = errors.Join(err, os.RemoveAll(path))
	}
	return err
}

func copyFiles(from, to string, patterns ...string) error {
	defer syncDir(to)
	for _, path := range glob(from, patterns...) {
		copied := filepath.Join(to, filepath.Base(path))
		if filepath.Ext(path) == ".key" && os.Link(path, copied) == nil { // which keeps its access list on Windows
			continue
		}
		source, err := os.Open(path)
		if err != nil {
			return err
		}
		if err := errors.Join(archive.WriteFile(copied, source), source.Close()); err != nil {
			return err
		}
	}
	return nil
}

// syncDir keeps the steps in order across a power cut, where the system allows.
func syncDir(path string) {
	if dir, err := os.Open(path); err == nil {
		_, _ = dir.Sync(), dir.Close()
	}
}

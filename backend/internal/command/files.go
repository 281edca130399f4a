package command

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// OpenFile opens a file that the person at the keyboard has named.
func (e *Env) OpenFile(path string) (file *os.File, err error) {
	e.AsCaller(func() { file, err = os.Open(path) })
	return file, err
}

// CreateFile writes a new private file that the person at the keyboard has named, whole or not at all.
func (e *Env) CreateFile(path string, write func(io.Writer) error) (err error) {
	var file *os.File
	e.AsCaller(func() { file, err = os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600) })
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s already exists: choose another name, or delete it first", path)
	} else if err != nil {
		return fmt.Errorf("cannot write the file (%w): name one in a folder that exists, and that you can write to", err)
	}
	if err = errors.Join(write(file), file.Sync(), file.Close()); err != nil {
		e.AsCaller(func() { _ = os.Remove(path) })
	}
	return err
}

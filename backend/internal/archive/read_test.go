package archive

import (
	"archive/tar"
	"bytes"
	"errors"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

func TestUnpackRefusesMoreThanABackupHolds(t *testing.T) {
	refused := func(what string, write func(*tar.Writer) error) {
		var plain bytes.Buffer
		if err := write(tar.NewWriter(&plain)); err != nil {
			t.Fatal(err)
		}
		if _, err := Unpack(&plain, filepath.Join(t.TempDir(), "carrel.db")); err == nil || !strings.Contains(err.Error(), "more than a backup does") {
			t.Errorf("%s: %v", what, err)
		}
	}
	entries := func(count, size int) func(*tar.Writer) error {
		return func(w *tar.Writer) (err error) {
			for i := range count {
				err = errors.Join(err, addEntry(w, strconv.Itoa(i), int64(size), bytes.NewReader(make([]byte, size))))
			}
			return errors.Join(err, w.Close())
		}
	}
	refused("a large secret", entries(1, 4097))
	refused("many secrets", entries(101, 0))
	refused("a large database", func(w *tar.Writer) error {
		return w.WriteHeader(&tar.Header{Name: "carrel.db", Size: largestDatabase + 1})
	})
}

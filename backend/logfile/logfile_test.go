package logfile

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
)

func TestLogIsBoundedAndKeepsTheLatest(t *testing.T) {
	dir := t.TempDir()
	log := file(filepath.Join(dir, "log"))
	for letter := byte('a'); letter <= 'z'; letter++ {
		if _, err := log.Write(bytes.Repeat([]byte{letter}, limit/4)); err != nil {
			t.Fatal(err)
		}
	}
	files, _ := os.ReadDir(dir)
	latest, _ := os.ReadFile(string(log))
	if len(files) != 2 || len(latest) > limit || !bytes.HasSuffix(latest, []byte("z")) {
		t.Fatalf("%d files, the latest of %d bytes", len(files), len(latest))
	}
}

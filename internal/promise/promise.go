// Package promise lets a test hold a program to its public names. The test
// describes the program as it is, one fact a line, and [Check] compares that
// with a list on record, which may only grow.
package promise

import (
	"errors"
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var record = flag.Bool("record", false, "add what is new to the lists of promises")

// Check fails for each line of the file that is not among the facts, and for each
// fact that is not in the file. With -record it adds the latter. It removes no line.
func Check(t testing.TB, file string, facts []string) {
	t.Helper()
	text, err := os.ReadFile(file)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	if gone := without(promised, facts); len(gone) > 0 {
		t.Errorf("%s promises these, which are gone or have changed. Put them back:\n%s", file, lines(gone))
	}
	switch added := without(facts, promised); {
	case len(added) == 0:
	case *record:
		if err := errors.Join(os.MkdirAll(filepath.Dir(file), 0o755), os.WriteFile(file, []byte(lines(append(promised, added...))), 0o644)); err != nil {
			t.Fatal(err)
		}
	default:
		t.Errorf("%s lacks these. If they are to last, run `make record-promises`:\n%s", file, lines(added))
	}
}

func without(all, unwanted []string) []string {
	return slices.DeleteFunc(slices.Clone(all), func(line string) bool { return slices.Contains(unwanted, line) })
}

func lines(facts []string) string {
	return strings.Join(slices.Compact(slices.Sorted(slices.Values(facts))), "\n") + "\n"
}

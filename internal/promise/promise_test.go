package promise

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/alecthomas/kong"
)

// complaints is a test whose failures are kept.
type complaints struct {
	testing.TB
	text string
}

func (c *complaints) Errorf(format string, args ...any) { c.text += fmt.Sprintf(format, args...) }

func TestAListOnlyGrows(t *testing.T) {
	for _, c := range []struct {
		name, facts      string
		record           bool
		complaint, after string
	}{
		{"the same", "c a a", false, "", "a\nc\n"},
		{"a removal", "a", false, "Put them back:\nc\n", "a\nc\n"},
		{"an addition", "a b c", false, "record-promises`:\nb\n", "a\nc\n"},
		{"an addition, recorded", "a b c", true, "", "a\nb\nc\n"},
		{"a change, recorded", "a b", true, "Put them back:\nc\n", "a\nb\nc\n"},
	} {
		t.Run(c.name, func(t *testing.T) {
			file := filepath.Join(t.TempDir(), "list.txt")
			if err := os.WriteFile(file, []byte("a\nc\n"), 0o600); err != nil {
				t.Fatal(err)
			}
			*record = c.record
			got := &complaints{TB: t}
			Check(got, file, strings.Fields(c.facts))
			if !strings.HasSuffix(got.text, c.complaint) || (got.text == "") != (c.complaint == "") {
				t.Errorf("complaint = %q, want %q", got.text, c.complaint)
			}
			if after, _ := os.ReadFile(file); string(after) != c.after {
				t.Errorf("list = %q, want %q", after, c.after)
			}
		})
	}
}

func wantFacts(t *testing.T, got []string, want ...string) {
	t.Helper()
	if lines(got) != lines(want) {
		t.Errorf("got:\n%swant:\n%s", lines(got), lines(want))
	}
}

func TestCommands(t *testing.T) {
	var commands struct {
		List struct {
			Shelf string `arg:"" optional:""`
			By    string `required:"" enum:"day,hour" short:"b" aliases:"per"`
		} `cmd:"" aliases:"ls" default:"withargs"`
	}
	wantFacts(t, Commands(kong.Must(&commands, kong.Name("books"), kong.NoDefaultHelp()).Model.Node),
		"books", "books: default command list", "books list", "books list: alias ls", "books list: argument 1 [<shelf>]",
		"books list: --by string, required", "books list: --by takes day", "books list: --by takes hour",
		"books list: --by alias -b", "books list: --by alias --per")
}

func TestOutput(t *testing.T) {
	facts, err := Output("list", []byte(`[{"title": "Emma", "copies": [1]}, {"out": true, "due": null}]`))
	if err != nil {
		t.Fatal(err)
	}
	wantFacts(t, facts, "list: $[].title string", "list: $[].copies[] number", "list: $[].out bool", "list: $[].due null")
	if _, err := Output("list", []byte("Emma")); err == nil {
		t.Error("plain text passed for JSON")
	}
}

type (
	shelf  struct{}
	number uint16
	place  struct{ Floor number }
	book   struct {
		place
		Due    *time.Time       `json:"due,omitempty"`
		Copies map[string]place `json:"copies"`
		Notes  string           `json:"-"`
	}
)

func (*shelf) Find(number, struct{ Title string }) ([]book, error) { return nil, nil }

func TestBridge(t *testing.T) {
	facts := Bridge(map[reflect.Type]string{reflect.TypeFor[place](): "Place"}, new(shelf))
	wantFacts(t, facts, "Place.Floor uint16", "shelf.Find(uint16, struct) []struct, error", "shelf.Find: argument2.Title string",
		"shelf.Find: result[].Floor uint16", "shelf.Find: result[].due *Time omitempty", "shelf.Find: result[].copies map[string]Place")
}

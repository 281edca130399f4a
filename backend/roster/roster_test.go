package roster

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"carrel/backend/invalid"
)

const secretPIN = "0815"

const clean = "card,name,pin,expires\n00731,Zoé Müller,0815,2041-02-25\nK5521,Rob Ames,7731,2041-03-04\n"

var cleanPatrons = []Patron{
	{Card: "00731", Name: "Zoé Müller", PIN: secretPIN, Expires: "2041-02-25"},
	{Card: "K5521", Name: "Rob Ames", PIN: "7731", Expires: "2041-03-04"},
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func save(tb testing.TB, content string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "patrons")
	must(tb, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func open(tb testing.TB, path string, o Options) (*File, error) {
	return Open(tb.Context(), path, o, func(p Patron) (string, error) { return p.Card, nil }, func(float64) {})
}

// read fails the test if a file that passed its check does not give what was counted.
func read(tb testing.TB, content string, o Options) (patrons []Patron, notes string, err error) {
	tb.Helper()
	f, err := open(tb, save(tb, content), o)
	if err != nil {
		return nil, "", err
	}
	defer f.Close()
	must(tb, f.Each(tb.Context(), func(p Patron) error { patrons = append(patrons, p); return nil }))
	if len(patrons) != f.Count {
		tb.Fatalf("read %d patrons, but counted %d", len(patrons), f.Count)
	}
	return patrons, strings.Join(f.Notes, "\n"), nil
}

func expect(t *testing.T, content string, o Options, want []Patron) (notes string) {
	t.Helper()
	got, notes, err := read(t, content, o)
	must(t, err)
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	return notes
}

func expectFault(t *testing.T, content string, o Options, option, words string) {
	t.Helper()
	_, _, err := read(t, content, o)
	refused, ok := errors.AsType[*invalid.Error](err)
	if !ok || refused.Field != option || !strings.Contains(refused.Detail, words) || strings.Contains(refused.Detail, secretPIN) {
		t.Errorf("got %#v; want %q for the option %s, and no PIN", err, words, option)
	}
}

func encoded(e encoding.Encoding, text string) string {
	text, _ = e.NewEncoder().String(text)
	return text
}

func with(oldNew ...string) string { return strings.NewReplacer(oldNew...).Replace(clean) }

var spellings = map[string]struct {
	content string
	options Options
	note    string
}{
	"clean":           {content: clean},
	"BOM":             {content: "\ufeff" + clean},
	"UTF-16":          {content: encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), with(",", "\t", "\n", "\r\n"))},
	"Windows-1252":    {content: encoded(charmap.Windows1252, clean), note: "Windows-1252"},
	"DOS":             {content: encoded(charmap.CodePage850, clean), options: Options{Encoding: "cp850"}},
	"bare CR":         {content: with("\n", "\r")},
	"padded":          {content: with(",", " | ")},
	"declared":        {content: "sep=^\n" + with(",", "^")},
	"title":           {content: "Patrons, by branch, in May\n\n" + with(",", ";") + ";;;\n", note: "above line 4"},
	"trailing":        {content: with("\n", ",,\n")},
	"header case":     {content: with("card", "Card No.", "pin", "PASSWORD", "expires", "Expiry_Date")},
	"kept zeros":      {content: with("00731", `="00731"`, "0815", `"=""0815"""`, "7731", "'7731")},
	"line break":      {content: with("Rob Ames", "\"Rob\r\nAmes\"")},
	"two exports":     {content: clean + clean, note: "left out: 2"},
	"two names":       {content: with("name", "Forename,Surname", " ", ",")},
	"later row":       {content: with("2041-02-25", "2/25/41", "2041-03-04", "3/4/41")},
	"dots":            {content: with("2041-03-04", "04.03.2041")},
	"order given":     {content: with("2041-03-04", "04/03/2041"), options: Options{DateOrder: "dmy"}},
	"no header":       {content: with("card,name,pin,expires\n", ""), options: Options{Columns: "card,name,pin,expires"}},
	"unknown header":  {content: with("card,name,pin,expires", "kort,namn,kod,slut"), options: Options{Columns: "card,name,pin,expires"}, note: "above line 2"},
	"the better card": {content: with("card", "userid,barcode", "00731", "zm,00731", "K5521", "ra,K5521")},
}

func TestEverySpellingGivesTheSamePatrons(t *testing.T) {
	for name, s := range spellings {
		t.Run(name, func(t *testing.T) {
			if notes := expect(t, s.content, s.options, cleanPatrons); !strings.Contains(notes, s.note) || s.note == "" && notes != "" {
				t.Errorf("the notes are %q; want %q", notes, s.note)
			}
		})
	}
}

func TestFaultsNameLineAndOption(t *testing.T) {
	for _, c := range []struct{ content, option, words string }{
		{"", "file", "empty"},
		{"card,pin\n", "file", "no patrons"},
		{"00731\t0815\n", "columns", "line 1: no header"},
		{"card,pin,PIN\n1,0815,0815", "columns", "columns 2 and 3"},
		{with("K5521", "3.1E+13"), "file", `line 3: the card "3.1E+13" was rounded`},
		{with("0815", "0815.0"), "file", "line 2: the PIN was rewritten"},
		{with("K5521", "00731"), "file", "line 3: the card \"00731\" is also on line 2"},
		{with("Rob Ames", "Ames, Rob"), "columns", "line 3: the row has 5 columns"},
		{with("Zoé", `"Zoé`), "file", "line 2: a quotation mark"},
		{with("Zoé Müller", "\"Zoé\nMüller\"", "K5521", ""), "skipNoCard", "line 4: the card is empty"},
		{with("2041-03-04", "03/04/2041"), "dateOrder", "line 3"},
		{with("2041-02-25", "25/02/2041", "2041-03-04", "03/14/2041"), "file", "one order"},
		{with("2041-02-25", "soon", "2041-03-04", "2041-02-30"), "file", "empty\nline 3: the expiry"},
		{with("7731", "$2a$08$abcdefghijklmnopqrstuvwxyz"), "noPins", "line 3"},
		{with("7731", strings.Repeat("5f", 16)), "noPins", "line 3"},
		{with("7731", "{SSHA}c2FsdHNhbHRzYWx0c2FsdA=="), "noPins", "line 3"},
		{clean + "Total,2\n", "file", "line 4"},
		{"id,card\n1,20\n2,30\nTotal,50", "file", "line 4: the row looks like a total"},
		{with("K5521", "n/a"), "file", `line 3: "n/a" is not a card`},
		{"card,lost\n1,perhaps\n", "file", "yes or no"},
		{encoded(charmap.Windows1251, "card,name\n1,Ирина"), "encoding", "line 2"},
		{encoded(charmap.Macintosh, clean), "encoding", "line 2"},
		{clean + "9,Ren\xe9\n", "encoding", "line 4"},
		{"\xd0\xcf\x11\xe0", "file", ".xls"},
		{"card,pin\n" + strings.Repeat(",0815\n", 30), "skipNoCard", "line 11: the card is empty: fill it in, or leave out rows without a card (--skip-no-card)\nthe lines after"},
		{"card\n" + strings.Repeat("1\n", mostRows+headRows), "file", "1,000,000 rows"},
		{"card\n" + strings.Repeat("1", longestRow+1), "file", "line 2 is longer"},
	} {
		t.Run(c.words, func(t *testing.T) { expectFault(t, c.content, Options{}, c.option, c.words) })
	}
	expectFault(t, with("2041-02-25", "25/02/2041"), Options{DateOrder: "mdy"}, "dateOrder", "line 2")
	expectFault(t, clean, Options{Columns: "card,shoe"}, "columns", `"shoe"`)
	expectFault(t, clean, Options{Encoding: "morse"}, "encoding", `"morse"`)
}

func TestHashesCanBeLeftOut(t *testing.T) {
	expect(t, "card,password\n1,$2a$08$abcdefghijklmnopqrstuvwxyz", Options{NoPINs: true}, []Patron{{Card: "1"}})
}

func TestAnyColumnBlocks(t *testing.T) {
	expect(t, "card,lost,debarred\n1,0,\n2,1,\n3,0,9999-12-31\n4,0,2001-01-31\n", Options{},
		[]Patron{{Card: "1"}, {Card: "2", Blocked: true}, {Card: "3", Blocked: true}, {Card: "4"}})
}

func TestAFileThatChangesOrIsTooLargeIsRefused(t *testing.T) {
	path := save(t, clean)
	f, err := open(t, path, Options{})
	must(t, err)
	defer f.Close()
	must(t, os.Truncate(path, mostBytes+1))
	if err := f.Each(t.Context(), func(Patron) error { return nil }); !errors.Is(err, errChanged) {
		t.Error(err)
	}
	if _, err := open(t, path, Options{}); !errors.Is(err, errTooLarge) {
		t.Error(err)
	}
}

// fuzzRead holds any file to one rule: it is refused in words for staff, or every patron has a card.
func fuzzRead(t *testing.T, content string, o Options) {
	patrons, _, err := read(t, content, o)
	if _, ok := errors.AsType[*invalid.Error](err); err != nil && !ok {
		t.Fatal(err)
	}
	for _, p := range patrons {
		if p.Card == "" {
			t.Fatalf("no card: %+v", p)
		}
	}
}

func FuzzText(f *testing.F) {
	for _, s := range spellings {
		f.Add(s.content, s.options.Columns)
	}
	f.Fuzz(func(t *testing.T, content, columns string) { fuzzRead(t, content, Options{Columns: columns}) })
}

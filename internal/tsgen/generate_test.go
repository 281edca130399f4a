package main

import (
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
)

// generateFrom generates for a module "m" with a bound type App. Each ' in files stands for a backquote.
func generateFrom(t *testing.T, c config, files map[string]string) (string, error) {
	t.Helper()
	dir, tree := t.TempDir(), fstest.MapFS{}
	for name, text := range files {
		tree[name] = &fstest.MapFile{Data: []byte(strings.ReplaceAll(text, "'", "`"))}
	}
	if err := os.CopyFS(dir, tree); err != nil {
		t.Fatal(err)
	}
	c.module, c.bound = "m", []string{"App"}
	return generate(dir, c)
}

const shelfMethods = `
type App struct{ mu sync.Mutex }

// Find looks for books.
//
// It takes patterns like */x.
func (*App) Find(words []string, order string) ([]*Book, error) { return nil, nil }
func (App) Close() error { return nil }
func (*App) hidden(chan int) {}
`

const shelfTypes = `
// State is where a book is.
type State string
const (
	Out State = "out" // on loan
	In  State = "in"
	unrelated = "x"
)
type Format = string
const paper Format = "paper"
type ID uint64
type item struct {
	ID     ID     'json:"id"'
	Secret string 'json:"secret"'
}

// A Book is one copy.
type Book struct {
	item
	// State may be unknown.
	State  State           'json:"state"'
	Format Format          'json:"format"'
	Note   string          'json:"note,omitempty"' // for staff
	Next   *Book           'json:"next"'
	First  *Book           'json:"first"'
	Days   map[State]int   'json:"days"'
	Cover  []byte          'json:"cover"'
	Fines  []float64       'json:"fines"'
	Skip   func()          'json:"-"'
	Lost   bool
	shelf  int
}
`

const shelfTypeScript = header + `
export interface AppMethods {
  Close(): Promise<void>;
  /**
   * Find looks for books.
   *
   * It takes patterns like *\/x.
   */
  Find(words: string[], order: "new" | "old"): Promise<(Book | null)[]>;
}

/** A Book is one copy. */
export interface Book {
  id: BookID;
  /** State may be unknown. */
  state: State | "";
  format: Format;
  /** for staff */
  note?: string;
  next: Book | null;
  first: Book;
  days: Record<State, number>;
  cover: string;
  fines: number[] | null;
  Lost: boolean;
}

export type BookID = number;

export type Format =
  | "paper";

/** State is where a book is. */
export type State =
  | "in"
  /** on loan */
  | "out";
`

func TestOutputIsTheSameWhereverTypesAreDeclared(t *testing.T) {
	c := config{
		names: map[string]string{"ID": "BookID"},
		refinements: map[string]refinement{
			"App.Find.order": oneOf("old", "new", "old"),
			"Book.fines":     orNull,
			"Book.first":     notNull,
			"Book.secret":    leftOut,
			"Book.state":     orEmpty,
		},
	}
	for name, files := range map[string]map[string]string{
		"beside the methods": {"app.go": `package main; import "sync"` + shelfMethods + shelfTypes},
		"behind an alias": {
			"app.go":         `package main; import ("sync"; "m/shelf"); type Book = shelf.Book` + shelfMethods,
			"shelf/shelf.go": "package shelf" + shelfTypes,
		},
	} {
		got, err := generateFrom(t, c, files)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if diff := cmp.Diff(shelfTypeScript, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

func TestTwoTypesWithOneNameAreToldApartByAField(t *testing.T) {
	files := map[string]string{
		"app.go": `package main; import "m/b"; type App struct{}; type T struct{ A int }; func (App) M(x T, y b.T) {}`,
		"b/b.go": `package b; type T struct{ B int }`,
	}
	if _, err := generateFrom(t, config{}, files); err == nil || !strings.Contains(err.Error(), "App.M.y has a second type called T") {
		t.Errorf("without a name: error = %v", err)
	}
	got, err := generateFrom(t, config{names: map[string]string{"T.B": "Other"}}, files)
	if err != nil || !strings.Contains(got, "M(x: T, y: Other)") {
		t.Errorf("with a name: error = %v, output:\n%s", err, got)
	}
}

func TestRefusals(t *testing.T) {
	const takesT = "type App struct{}; func (App) M(x T) {}; "
	for _, test := range []struct {
		code, want string
		config     config
	}{
		{code: takesT + "type T struct{ C chan int }", want: "T.C has a type that tsgen cannot write"},
		{code: takesT + "type T struct{ E error }", want: "T.E has a type that tsgen cannot write"},
		{code: `import "time"; ` + takesT + "type T struct{ At time.Time }", want: "T.At has a type that tsgen cannot write"},
		{code: takesT + "type T int; func (*T) MarshalJSON() {}", want: "App.M.x has a type that writes its own JSON"},
		{code: takesT + "type T int; func (T) MarshalText() {}", want: "App.M.x has a type that writes its own JSON"},
		{code: takesT + `type T struct{ N int 'json:"n,string"' }`, want: "T.n has a JSON option"},
		{code: takesT + "type U struct{}; type T struct{ *U }", want: "T.U is embedded"},
		{code: "type App struct{}; func (App) M() (a, b int) { return }", want: "App.M has several results"},
		{code: "type Other struct{}", want: "has no type App"},
		{code: "type App struct{", want: "read package m"},
		{code: `import "m/gone"; type App struct{}`, want: "read package m/gone"},
		{code: "type App struct{}", config: config{names: map[string]string{"T": "U"}}, want: "T matches nothing"},
		{code: "type App struct{}", config: config{refinements: map[string]refinement{"T.x": orNull}}, want: "T.x matches nothing"},
	} {
		_, err := generateFrom(t, test.config, map[string]string{"app.go": "package main; " + test.code})
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: error = %v, want %q", test.code, err, test.want)
		}
	}
}

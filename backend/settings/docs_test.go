package settings

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the table in docs/settings.md")

func TestDocsListEveryKey(t *testing.T) {
	const path, begin, end = "../../docs/settings.md", "<!-- keys -->\n", "<!-- /keys -->"
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	before, rest, _ := strings.Cut(string(page), begin)
	_, after, _ := strings.Cut(rest, end)

	var rows strings.Builder
	section := ""
	for _, k := range table {
		if k.Section != section {
			section = k.Section
			fmt.Fprintf(&rows, "\n## %s\n\n| Key | Default | Allowed | Meaning |\n|---|---|---|---|\n", section)
		}
		fallback := "empty"
		if k.Default != "" {
			fallback = "`" + k.Default + "`"
		}
		fmt.Fprintf(&rows, "| `%s` | %s | %s | %s |\n", k.Name, fallback, k.Range(), k.Help)
	}

	want := before + begin + rows.String() + "\n" + end + after
	if *update {
		if err := os.WriteFile(path, []byte(want), 0o600); err != nil {
			t.Fatal(err)
		}
	} else if string(page) != want {
		t.Fatal("docs/settings.md is out of date: run go test ./backend/settings -update")
	}
}

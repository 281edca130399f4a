package roster

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"
	"testing"
)

func TestFormatsShowAsInASpreadsheet(t *testing.T) {
	for code, want := range map[string]string{
		`"31"000000`: "31000731", `\K00000`: "K00731", `"K"General`: "K731", `0000"X"`: "0731X",
		`31-0000`: "310731", `00`: "731", `#,##0.00`: "731", `[Red]0000;"no"`: "0731",
	} {
		if got := parseFormat(code).show("731"); got != want {
			t.Errorf("%s shows %s, want %s", code, got, want)
		}
	}
}

func FuzzFormat(f *testing.F) {
	f.Add(`"31"00\-00`)
	f.Fuzz(func(t *testing.T, code string) {
		if shown := parseFormat(code).show("7"); !strings.Contains(shown, "7") {
			t.Fatal(shown)
		}
	})
}

// bareBook keeps its parts at the archive's root, and promises shared strings whether or not extra has them.
func bareBook(t *testing.T, rows string, extra ...string) string {
	t.Helper()
	parts := append([]string{
		"_rels/.rels", `<R><Relationship Id="a" Type="x/officeDocument" Target="b.xml"/></R>`,
		"_rels/b.xml.rels", `<R><Relationship Id="a" Target="s.xml"/><Relationship Id="b" Type="x/sharedStrings" Target="t.xml"/></R>`,
		"b.xml", `<w><sheets><sheet name="S" id="a"/></sheets></w>`,
		"s.xml", `<s><row><c t="str"><v>card</v></c></row>` + rows + `</s>`}, extra...)
	var content bytes.Buffer
	archive := zip.NewWriter(&content)
	for i := 0; i < len(parts); i += 2 {
		w, err := archive.Create(parts[i])
		must(t, err)
		_, err = io.WriteString(w, parts[i+1])
		must(t, err)
	}
	must(t, archive.Close())
	return content.String()
}

func TestOddWorkbooks(t *testing.T) {
	const one = `<row><c><v>7</v></c><c r="D2" t="str"><v>left town</v></c></row>`
	expect(t, bareBook(t, one), Options{}, []Patron{{Card: "7"}})
	expectFault(t, bareBook(t, one, "content.xml", ""), Options{}, "file", ".ods")
	for _, padded := range []string{
		bareBook(t, one, "t.xml", "<t>"+strings.Repeat("<si/>", mostEmptyCells+1000)+"</t>"),
		bareBook(t, one, "t.xml", "<t>"+strings.Repeat("<si><t>"+strings.Repeat("a", 1<<20)+"</t></si>", 33)+"</t>"),
		bareBook(t, strings.Repeat(`<row><c r="XFD1"/></row>`, 4400)),
		bareBook(t, strings.Repeat("<x/>", mostEmptyCells/2+1000)),
	} {
		expectFault(t, padded, Options{}, "file", "mostly empty")
	}
}

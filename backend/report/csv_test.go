package report

import (
	"encoding/csv"
	"strings"
	"testing"
)

func TestLibraryNameNeverBecomesAFormula(t *testing.T) {
	cells := map[string]string{"Stoke-on-Trent": "Stoke-on-Trent", "a;;b": "a;;b"}
	for _, sign := range strings.Split("=+-@＝＋－＠", "") {
		cells[sign+"1"] = "'" + sign + "1"
		cells[`a; "`+sign+"1"] = `a;' "` + sign + "1"
	}
	for name, want := range cells {
		var out strings.Builder
		if err := (Report{Library: name, Days: []Day{{}}}).WriteCSV(&out, false); err != nil {
			t.Fatal(err)
		}
		rows, err := csv.NewReader(strings.NewReader(out.String())).ReadAll()
		if err != nil || rows[1][0] != want {
			t.Errorf("%q is written as %q, %v; want %q", name, rows, err, want)
		}
	}
}

package roster

import (
	"fmt"
	"slices"
	"unicode/utf8"
)

const (
	sampleRows    = 3
	sampleColumns = 256
)

// A Sample is the top of a file, from which staff say what each column holds.
type Sample struct {
	Columns []SampleColumn `json:"columns"`
}

// A SampleColumn shows its values only if they cannot be PINs. Others are described, as "4 digits".
type SampleColumn struct {
	Header string   `json:"header"` // empty if the file has none
	Field  string   `json:"field"`  // empty if it is ignored
	Values []string `json:"values"`
}

// A SampleError is a fault in a file whose first rows could be read.
type SampleError struct {
	Err    error
	Sample *Sample
}

func (e *SampleError) Error() string { return e.Err.Error() }
func (e *SampleError) Unwrap() error { return e.Err }

// sample returns nil for a table too wide to choose from.
func (l *layout) sample(columns []candidate, body []row) *Sample {
	if len(columns) > sampleColumns {
		return nil
	}
	s := &Sample{}
	for i, c := range columns {
		column := SampleColumn{Header: c.header, Field: string(l.fieldAt(i)), Values: []string{}}
		isPIN := c.field == pin || slices.Contains(l.at[pin], i)
		for _, r := range body[:min(len(body), sampleRows)] {
			value := ""
			if i < len(r.cells) {
				value = r.cells[i]
			}
			// In a row of another length, the cells may have slipped under other headers.
			named := c.sure && c.fits() && len(r.cells) == l.width && slices.Contains([]field{card, name, first, last}, c.field)
			switch {
			case value == "":
			case isPIN:
				value = "••••"
			case named || c.field == expires && isWrittenDate(value) || isFlagWord(value) && c.mostly(isFlagWord) || value == "0" || value == "1":
				value = fmt.Sprintf("%.40s", value)
			case isWrittenDate(value): // a birthday can be a PIN
				value = "(a date)"
			case isDigits(value):
				value = fmt.Sprintf("(%d-digit number)", len(value))
			default:
				value = fmt.Sprintf("(%d-character text)", utf8.RuneCountInString(value))
			}
			column.Values = append(column.Values, value)
		}
		s.Columns = append(s.Columns, column)
	}
	return s
}

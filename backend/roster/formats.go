package roster

import (
	"regexp"
	"strings"
)

// A numberFormat is what of a cell's format changes its meaning.
type numberFormat struct {
	isDate bool
	places []string // "0" or "#" for a digit, and otherwise "=" and the text to show
}

type styles struct {
	Codes []struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	} `xml:"numFmts>numFmt"`
	Styles []struct {
		Format int `xml:"numFmtId,attr"`
	} `xml:"cellXfs>xf"`
}

func (s styles) formats() []numberFormat {
	byID := make(map[int]numberFormat)
	for _, builtIn := range [][2]int{{14, 17}, {22, 22}, {27, 31}, {34, 36}, {50, 58}} {
		for id := builtIn[0]; id <= builtIn[1]; id++ {
			byID[id] = numberFormat{isDate: true}
		}
	}
	for _, c := range s.Codes {
		byID[c.ID] = parseFormat(c.Code)
	}
	formats := make([]numberFormat, len(s.Styles))
	for i, style := range s.Styles {
		formats[i] = byID[style.Format]
	}
	return formats
}

const longestFormat = 255 // Excel's own limit

var (
	formatToken = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|;.*|(?i:general)|.`)
	grouping    = strings.NewReplacer("-", "", " ", "", "(", "", ")", "")
)

// parseFormat reads a code's first section. One for amounts, with a point or a comma, has no places.
func parseFormat(code string) (f numberFormat) {
	isAmount := false
	for _, token := range formatToken.FindAllString(code[:min(len(code), longestFormat)], -1) {
		switch c := token[0]; {
		case c == '"' || c == '\\':
			f.places = append(f.places, "="+grouping.Replace(strings.Trim(token[1:], `"`)))
		case c == '0':
			f.places = append(f.places, "0")
		case c == '#' || c == '?' || c == '@' || strings.EqualFold(token, "general"):
			f.places = append(f.places, "#")
		case strings.ContainsAny(token[:1], "[_*;"):
		case strings.ContainsAny(token, "dDyY"):
			f.isDate = true
		case strings.ContainsAny(token, ".,%/:Ee"):
			isAmount = true
		default:
			f.places = append(f.places, "="+grouping.Replace(token))
		}
	}
	if isAmount || f.isDate {
		f.places = nil
	}
	return f
}

// show lays a whole number's digits into the places from the right, as a spreadsheet does.
func (f numberFormat) show(digits string) string {
	leftmost := -1
	for i := len(f.places) - 1; i >= 0; i-- {
		if f.places[i][0] != '=' {
			leftmost = i
		}
	}
	if leftmost < 0 || !isDigits(digits) {
		return digits
	}
	shown := ""
	for i := len(f.places) - 1; i >= 0; i-- {
		switch place := f.places[i]; {
		case place[0] == '=':
			shown = place[1:] + shown
		case digits == "":
			shown = strings.Trim(place, "#") + shown
		case i == leftmost:
			shown = digits + shown
		default:
			shown, digits = digits[len(digits)-1:]+shown, digits[:len(digits)-1]
		}
	}
	return shown
}

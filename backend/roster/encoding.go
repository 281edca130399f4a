package roster

import (
	"bytes"
	"context"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	xunicode "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"carrel/backend/invalid"
	"carrel/backend/textfile"
)

const (
	encodingOption = "the encoding (--encoding)"
	encodingHint   = "set " + encodingOption + " to one such as windows-1252, windows-1250, windows-1251, macintosh, cp850 or gbk"
)

// decoder returns what turns the named encoding into UTF-8. A byte-order mark overrules the name.
func decoder(name string) (func(io.Reader) io.Reader, error) {
	if name == "" {
		return textfile.NewReader, nil
	}
	e, err := htmlindex.Get(name)
	if err != nil {
		e, _ = ianaindex.IANA.Encoding(name) // which has the DOS code pages
	}
	if e == nil {
		return nil, invalid.Field("encoding", "%s is not a known encoding: %s", invalid.Quote(name), encodingHint)
	}
	return func(r io.Reader) io.Reader { return transform.NewReader(r, xunicode.BOMOverride(e.NewDecoder())) }, nil
}

// Lines that hold no row are bounded too, each counting as its bytes and lineCost more.
const (
	lineCost    = 8
	mostPadding = 32 << 20
)

// survey skims the whole text, to refuse one that is too long and to fall back on Windows-1252.
func (t *text) survey(ctx context.Context) (note string, err error) {
	var rows, padding, quotes, legacyLine, utf8Line int
	l := t.lines()
	for l.next() && ctx.Err() == nil {
		line := l.Bytes()
		switch {
		case bytes.IndexByte(line, 0) >= 0:
			return "", invalid.Field("file", "line %d is not text: save the file as xlsx, or as CSV in UTF-8", l.number)
		case !utf8.Valid(line):
			if legacyLine = l.number; !looksWestern(line) {
				return "", invalid.Field("encoding", "line %d is neither UTF-8 nor likely to be Windows-1252: save the file as UTF-8, or %s", l.number, encodingHint)
			}
		case utf8.RuneCount(line) < len(line):
			utf8Line = l.number
		}
		if legacyLine > 0 && utf8Line > 0 {
			return "", invalid.Field("encoding", "line %d is not UTF-8, though line %d is: save the whole file as UTF-8, or %s", legacyLine, utf8Line, encodingHint)
		}
		isBlank := len(bytes.TrimLeft(line, " \t,;|\"")) == 0
		if isBlank || quotes%2 == 1 {
			if padding += lineCost; isBlank {
				padding += len(line)
			}
			if padding > mostPadding {
				return "", invalid.Field("file", "line %d: the file has millions of empty lines or cells, or a quotation mark that is never closed: export it again without them", l.number)
			}
		}
		// This count may fall short. The exact one comes with the check of each row.
		if quotes += bytes.Count(line, []byte(`"`)); quotes%2 == 0 && !isBlank {
			if rows++; rows > mostRows+headRows {
				return "", errTooManyRows
			}
		}
	}
	if ctx.Err() != nil {
		return "", ctx.Err()
	}
	if legacyLine > 0 {
		t.decode = charmap.Windows1252.NewDecoder().Reader
		note = "The file is not UTF-8, and was read as Windows-1252. If names look wrong, set " + encodingOption + "."
	}
	return note, l.err()
}

// looksWestern reports whether line reads well as Windows-1252. Other code pages come out
// as runs of accented letters, or with symbols and capitals inside words.
func looksWestern(line []byte) bool {
	run, previous := 0, ' '
	for i, b := range line {
		r := charmap.Windows1252.DecodeByte(b)
		inWord := unicode.IsLetter(previous) || i+1 < len(line) && unicode.IsLetter(charmap.Windows1252.DecodeByte(line[i+1]))
		switch {
		case b < utf8.RuneSelf || strings.ContainsRune("\u00a0‘’“”«»–—´°", r):
			run = 0
		case r == utf8.RuneError || unicode.IsControl(r), !unicode.IsLetter(r) && inWord, unicode.IsUpper(r) && unicode.IsLower(previous):
			return false
		default:
			if run++; run > 2 {
				return false
			}
		}
		previous = r
	}
	return true
}

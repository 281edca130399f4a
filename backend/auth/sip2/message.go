package sip2

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"
)

// fixedWidth is how many characters follow each reply's code before its tagged fields.
var fixedWidth = map[string]int{"94": 1, "98": 34, "24": 35, "64": 59, "36": 19}

// A reply is a message from the server.
type reply struct {
	fixed  string
	fields map[string][]string // a tag may repeat
}

func (r reply) field(tag string) string {
	if values := r.fields[tag]; len(values) > 0 {
		return values[0]
	}
	return ""
}

// parse cuts by offset and then splits, because the first tag follows the fixed part directly.
func (c Client) parse(body []byte, code string) (reply, error) {
	end := len(code) + fixedWidth[code]
	if len(body) < end || string(body[:len(code)]) != code {
		return reply{}, fmt.Errorf("the answer is not a SIP2 message %s: check sip2.address, sip2.tls and sip2.login", code)
	}
	tagged, _ := c.charset().NewDecoder().Bytes(body[end:]) // what cannot be decoded is replaced
	r := reply{fixed: string(body[len(code):end]), fields: make(map[string][]string)}
	for field := range strings.SplitSeq(string(tagged), c.Delimiter) {
		if len(field) >= 2 {
			value := strings.ReplaceAll(field[2:], fmt.Sprintf("&#%d;", c.Delimiter[0]), c.Delimiter)
			r.fields[field[:2]] = append(r.fields[field[:2]], norm.NFC.String(strings.TrimSpace(value)))
		}
	}
	return r, nil
}

// fields joins tags and values, given by turns.
func (c Client) fields(pairs ...string) string {
	var b strings.Builder
	for i := 0; i < len(pairs); i += 2 {
		b.WriteString(pairs[i] + pairs[i+1] + c.Delimiter)
	}
	return b.String()
}

func (c Client) charset() encoding.Encoding {
	switch c.Encoding {
	case "cp850":
		return charmap.CodePage850
	case "latin-1":
		return charmap.ISO8859_1
	}
	return utf.UTF8
}

// canSend reports whether a field can hold value unchanged.
func (c Client) canSend(value string) bool {
	unfit := func(r rune) bool { return unicode.IsControl(r) || c.Encoding == "ascii" && r > unicode.MaxASCII }
	encoded, err := c.charset().NewEncoder().String(value)
	return err == nil && len(encoded) <= 255 && utf8.ValidString(value) &&
		!strings.Contains(value, c.Delimiter) && !strings.ContainsFunc(value, unfit)
}

func (c Client) encode(text string) []byte {
	encoded, _ := c.charset().NewEncoder().Bytes([]byte(text)) // canSend has passed every part
	return encoded
}

// seal encodes a message, and adds its sequence field and checksum if they are in use.
func (c Client) seal(message, sequence string) []byte {
	if c.Checksums == "off" {
		return c.encode(message)
	}
	sealed := c.encode(message + sequence + "AZ")
	return fmt.Appendf(sealed, "%04X", checksum(sealed))
}

var trailer = regexp.MustCompile(`(?:AY(\d))?AZ([0-9A-Fa-f]{4})$`)

// unseal takes the trailer off a line. A line without one is intact, and has the sequence -1.
func unseal(line []byte) (body []byte, sequence int, intact bool) {
	tail := max(0, len(line)-len("AY0AZ0000"))
	m := trailer.FindSubmatchIndex(line[tail:])
	if m == nil {
		return line, -1, true
	}
	if sequence = -1; m[2] >= 0 {
		sequence = int(line[tail+m[2]] - '0')
	}
	claimed, _ := strconv.ParseUint(string(line[tail+m[4]:]), 16, 16)
	return line[:tail+m[0]], sequence, uint16(claimed) == checksum(line[:tail+m[4]])
}

func checksum(message []byte) (sum uint16) {
	for _, b := range message {
		sum -= uint16(b)
	}
	return sum
}

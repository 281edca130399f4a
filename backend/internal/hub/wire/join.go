package wire

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"strings"
	"time"
	"unicode"

	"carrel/backend/invalid"
)

// A Token lets a terminal find its hub, trust it, and join.
type Token struct {
	Addresses []string `json:"a"` // HOST:PORT
	CA        []byte   `json:"c"` // SHA-256 of the CA's public key
	Secret    string   `json:"s"`
}

const tokenPrefix = "carrel1"

// Encode returns the token as one word. It ends in a checksum, so that a typing mistake is told from a wrong hub.
func (t Token) Encode() string {
	text, _ := json.Marshal(t) // strings and bytes
	body := base64.RawURLEncoding.EncodeToString(text)
	return tokenPrefix + "." + body + "." + checksum(body)
}

func checksum(body string) string { return fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(body))) }

// ParseToken reads what [Token.Encode] wrote, however it has been wrapped or quoted. Its errors never quote it.
func ParseToken(text string) (t Token, err error) {
	parts := strings.Split(strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.In(r, unicode.Cf, unicode.Quotation_Mark) {
			return -1
		}
		return r
	}, text), ".")
	if parts[0] != tokenPrefix {
		return t, invalid.Field("token", "that is not a token: `carrel-hub token` prints one, which begins with %s", tokenPrefix)
	}
	if len(parts) == 3 && parts[2] == checksum(parts[1]) {
		body, err := base64.RawURLEncoding.DecodeString(parts[1])
		if err == nil && json.Unmarshal(body, &t) == nil && len(t.Addresses) > 0 {
			return t, nil
		}
	}
	return Token{}, invalid.Field("token", "the token is cut short or mistyped: copy all of it again")
}

// A JoinRequest is safe to repeat with the same key. A refusal is a problem.Problem, with a status of 400 or above.
type JoinRequest struct {
	Protocol int       `json:"protocol"`
	Secret   string    `json:"secret"`
	Name     string    `json:"name"`
	Request  []byte    `json:"request"` // for a certificate, in DER
	Machine  Machine   `json:"machine"`
	Now      time.Time `json:"now"`
}

// Joined answers a JoinRequest.
type Joined struct {
	Certificates
	Config Config `json:"config"`
}

// A Renewal asks for a new certificate.
type Renewal struct {
	Request []byte `json:"request"`
}

// Certificates are in DER.
type Certificates struct {
	Terminal []byte `json:"terminal"`
	CA       []byte `json:"ca"`
}

// The codes with which a hub refuses a Hello, and will go on refusing it. The problem's detail has the fix.
const (
	Revoked = "revoked"
	Cloned  = "cloned"
	TooNew  = "too_new"
)

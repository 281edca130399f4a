// Package verdict is what every source of patrons answers.
package verdict

import (
	"context"
	"fmt"
	"regexp"
	"strings"
	"time"
)

// A Verdict is the first word that `carrel patrons check` prints.
type Verdict string

// The verdicts. Expired and Blocked are given only for the right PIN, unless [Result.AnyPIN] is set.
const (
	Accepted     Verdict = "accepted"
	WrongPIN     Verdict = "wrong-pin"
	Unknown      Verdict = "unknown"
	Expired      Verdict = "expired"
	Blocked      Verdict = "blocked"
	PINUnchecked Verdict = "pin-unchecked"
	Unavailable  Verdict = "unavailable"
)

// A Result is a source's answer about one card and PIN.
type Result struct {
	Verdict Verdict
	Card    string // whom the source takes the card for, if it says; with a wrong PIN too
	Name    string // only with Accepted
	Detail  string // for staff: the cause and the fix; never a PIN, a name or a card
	Aliases string // the other names that lead to Card, one a line
	AnyPIN  bool   // the source refuses this account without looking at the PIN

	// These come only with Accepted, and only if the source knows them.
	Born     string // like 2015-03-31
	Category string // one a line
}

var yearFirst = regexp.MustCompile(`^(\d{4})[-/.]?(\d\d)[-/.]?(\d\d)`)

// BirthDate reads the date with which a server's text begins, or returns "". Only one that
// has its year first will do, as nothing else says which is the day and which the month.
func BirthDate(text string) string {
	parts := yearFirst.FindStringSubmatch(strings.TrimSpace(text))
	if parts == nil {
		return ""
	}
	date := strings.Join(parts[1:], "-")
	if _, err := time.Parse(time.DateOnly, date); err != nil || date < "1900" {
		return ""
	}
	return date
}

// Because returns a refusal with its detail.
func Because(v Verdict, format string, args ...any) Result {
	return Result{Verdict: v, Detail: fmt.Sprintf(format, args...)}
}

// A Source knows patrons. Both methods return soon after ctx is done.
type Source interface {
	Check(ctx context.Context, card, pin string) Result
	// Test says what keeps the source from answering, if anything does.
	Test(ctx context.Context) error
}

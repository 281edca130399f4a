package sip2

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"carrel/backend/auth/verdict"
)

var flagNames = [...]string{
	"borrowing denied", "renewal denied", "recall denied", "holds denied", "card lost", "too many loans", "too many overdue",
	"too many renewals", "too many claimed returns", "too many lost", "excessive fines", "excessive fees", "recall overdue", "too many billed",
}

// judge reads a reply about a patron. The order matters: a lost card may come
// with a good PIN, a wrong PIN sets flags on some servers, and an expired card
// sets the same flags as a barred one. The screen message (AF) is never used,
// as sites rewrite it.
func (c Client) judge(r reply, now time.Time) verdict.Result {
	// A stray delimiter in a name could make a second BL or CQ, so any No wins.
	says := func(tag, answer string) bool { return slices.Contains(r.fields[tag], answer) }
	switch {
	case says("BL", "N"):
		return verdict.Because(verdict.Unknown, "the library system has no such card, or it is lost or inactive")
	case !says("BL", "Y"):
		return verdict.Because(verdict.Unavailable, "the reply does not say whether the card is valid (field BL): check sip2.delimiter and sip2.institution")
	case says("CQ", "N"):
		return verdict.Because(verdict.WrongPIN, "the library system knows the card, and refused the PIN")
	case !says("CQ", "Y") && !c.CardOnly:
		return verdict.Because(verdict.PINUnchecked, "the server did not check the PIN (no field CQ): have it do so, or set sip2.card_only")
	case says("PY", "Y"):
		return verdict.Because(verdict.Expired, "the library system marks the card as expired")
	}
	if lastDay, ok := c.lastDay(r); ok && lastDay < now.Format(time.DateOnly) {
		return verdict.Because(verdict.Expired, "the card's last day was %s", lastDay)
	}
	for _, flag := range c.BlockingFlags {
		if i, _ := strconv.Atoi(flag); r.fixed[i] == 'Y' {
			return verdict.Because(verdict.Blocked, "flag %d (%s) is set, and is among sip2.blocking_flags", i, flagNames[i])
		}
	}
	if limit, ok := amount(c.FeeLimit); ok {
		if owed, _ := amount(r.field("BV")); owed > limit {
			return verdict.Because(verdict.Blocked, "the patron owes more than sip2.fee_limit")
		}
	}
	return verdict.Result{
		Verdict: verdict.Accepted, Card: r.field("AA"), Name: r.field("AE"),
		Born: verdict.BirthDate(r.field(strings.ToUpper(c.BirthField))), Category: r.field(strings.ToUpper(c.CategoryField)),
	}
}

var (
	expiryDate    = regexp.MustCompile(`^(\d{8}|\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4})`)
	expiryLayouts = []string{"20060102", "2006-1-2", "2-1-2006", "1-2-2006", "2-1-06", "1-2-06", "06-1-2"}
)

// lastDay reads the date with which the expiry field begins. Anything else, such as
// NEVER, is no date. Of two readings, as of 01/02/2027, the patron gets the later.
func (c Client) lastDay(r reply) (last string, found bool) {
	text := strings.NewReplacer("/", "-", ".", "-").Replace(expiryDate.FindString(r.field(strings.ToUpper(c.ExpiryField))))
	for _, layout := range expiryLayouts {
		if day, err := time.Parse(layout, text); err == nil {
			last = max(last, day.Format(time.DateOnly))
		}
	}
	return last, last != ""
}

// amount reads sums such as "5.00", "15.", "$1,204.50" and "3,50".
func amount(text string) (float64, bool) {
	text = strings.TrimFunc(text, func(r rune) bool { return !strings.ContainsRune("-.0123456789", r) })
	if comma := strings.LastIndex(text, ","); comma >= 0 && comma >= len(text)-3 && comma > strings.LastIndex(text, ".") {
		text = strings.ReplaceAll(text[:comma], ".", "") + "." + text[comma+1:]
	}
	sum, err := strconv.ParseFloat(strings.ReplaceAll(text, ",", ""), 64)
	return sum, err == nil
}

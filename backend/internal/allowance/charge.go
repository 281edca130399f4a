package allowance

import (
	"time"

	"carrel/backend/hours"
)

// A Charge is time that counts towards one date's limit.
type Charge struct {
	Day    string // as [Day] gives it
	Length time.Duration
}

// Day names the date whose allowance is used at t.
func Day(t time.Time) string { return t.Format(time.DateOnly) }

// Charges returns what v still owes, in whole seconds, once it has lasted for length
// and paid is charged already. Each part goes to the date on which it passed.
// Without a daily limit nothing is owed yet: should one be switched on, the whole visit is.
func (r Rules) Charges(v Visit, paid, length time.Duration) (owed []Charge) {
	if !r.Counts(v) {
		return nil
	}
	for length = length.Round(time.Second); paid < length; {
		from := v.Began.Add(paid).Truncate(time.Second)
		part := min(length-paid, hours.NextMidnight(from).Sub(from))
		owed, paid = append(owed, Charge{Day(from), part}), paid+part
	}
	return owed
}

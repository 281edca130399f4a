package allowance

import (
	"errors"
	"maps"
	"math/rand/v2"
	"testing"
	"time"
	_ "time/tzdata"

	"carrel/backend/hours"
	"carrel/backend/session"
)

// forRandomVisits tries days around changes of daylight saving, one of them at midnight.
func forRandomVisits(t *testing.T, check func(*rand.Rand, Rules, Visit)) {
	random := rand.New(rand.NewPCG(12, 0))
	sometimes := func(most time.Duration) time.Duration {
		return time.Duration(random.IntN(2)) * upTo(random, most)
	}
	for _, name := range []string{"UTC", "Europe/Berlin", "America/Havana", "Australia/Lord_Howe"} {
		zone, err := time.LoadLocation(name)
		if err != nil {
			t.Fatal(err)
		}
		for range 1000 {
			r := Rules{Session: sometimes(3 * time.Hour), Daily: sometimes(8 * time.Hour)}
			day := []hours.Day{{{Closes: 24 * 60}}, {{Opens: 9 * 60, Closes: 17 * 60}}, {{Opens: 20 * 60, Closes: 26 * 60}}}[random.IntN(3)]
			for i := range r.Hours.Week {
				r.Hours.Week[i] = day
			}
			began := time.Date(2027, 3, 12, 0, 0, 0, 0, zone).Add(upTo(random, 25*24*time.Hour))
			check(random, r, Visit{Began: began, Guest: random.IntN(4) == 0, Own: sometimes(time.Hour), UsedBefore: sometimes(8 * time.Hour)})
		}
	}
}

func upTo(random *rand.Rand, most time.Duration) time.Duration {
	return time.Duration(random.Int64N(int64(most))).Truncate(time.Second)
}

func byDay(charges ...[]Charge) map[string]time.Duration {
	days := make(map[string]time.Duration)
	for _, some := range charges {
		for _, c := range some {
			days[c.Day] += c.Length
		}
	}
	return days
}

func TestVisitThatRunsToItsLimitBreaksNoRuleAndReachesOne(t *testing.T) {
	forRandomVisits(t, func(_ *rand.Rand, r Rules, v Visit) {
		length, kind := r.Limit(v, 0)
		if r.CheckOpen(v.Began) != nil || r.CheckTimeLeft(v) != nil || length == session.Never {
			return
		}
		used := byDay(r.Charges(v, 0, length), []Charge{{Day(v.Began), v.UsedBefore}})
		lastMoment := v.Began.Add(length - time.Second)
		broken := length <= 0 || r.CheckOpen(lastMoment) != nil || r.Session > 0 && length > r.Session || v.Own > 0 && length > v.Own
		for _, total := range used {
			broken = broken || r.Counts(v) && total > r.Daily
		}
		reached := map[LimitKind]bool{
			Closing:      errors.Is(r.CheckOpen(v.Began.Add(length)), ErrClosed),
			DailyLimit:   used[Day(lastMoment)] == r.Daily,
			GuestLimit:   length == v.Own,
			SessionLimit: length == r.Session,
		}
		if broken || !reached[kind] {
			t.Fatalf("%+v under %+v lasts %v by the %s limit", v, r, length, kind)
		}
	})
}

func TestExtraTimeMovesEveryLimitButClosing(t *testing.T) {
	forRandomVisits(t, func(random *rand.Rand, r Rules, v Visit) {
		before, _ := r.Limit(v, 0)
		closing, _ := Rules{Hours: r.Hours}.Limit(Visit{Began: v.Began}, 0)
		v.Extra = upTo(random, time.Hour)
		if after, _ := r.Limit(v, 0); after-before != min(v.Extra, closing-before) {
			t.Fatalf("%+v under %+v lasts %v, and %v without the extra time", v, r, after, before)
		}
	})
}

func TestChargesAddUpHoweverOftenTheyAreMade(t *testing.T) {
	forRandomVisits(t, func(random *rand.Rand, r Rules, v Visit) {
		length := upTo(random, 30*time.Hour) + time.Second
		part := upTo(random, length)
		whole := byDay(r.Charges(v, 0, length))
		var sum, want time.Duration
		for _, total := range whole {
			sum += total
		}
		if r.Daily > 0 && !v.Guest {
			want = length
		}
		if sum != want || !maps.Equal(whole, byDay(r.Charges(v, 0, part), r.Charges(v, part, length), r.Charges(v, length, part))) {
			t.Fatalf("%v of %+v under %+v is charged as %v", length, v, r, whole)
		}
	})
}

func TestDayIsUsedUpAtItsLimitExactly(t *testing.T) {
	r := Rules{Daily: time.Hour}
	for v, want := range map[Visit]error{
		{UsedBefore: time.Hour - time.Second}: nil,
		{UsedBefore: time.Hour}:               ErrNoTimeLeft,
		{UsedBefore: time.Hour, Guest: true}:  nil,
	} {
		if got := r.CheckTimeLeft(v); !errors.Is(got, want) {
			t.Errorf("%+v: %v, want %v", v, got, want)
		}
	}
}

package hours

import (
	"strings"
	"testing"
	"time"
	_ "time/tzdata"
)

func TestDaysAsPeopleTypeThem(t *testing.T) {
	for typed, want := range map[string]string{
		"9-17": "09:00-17:00", "9am to 5:30 p.m.": "09:00-17:30", "9.30–12, 13h00-1700": "09:30-12:00, 13:00-17:00",
		"9am-12pm": "09:00-12:00", "9-noon": "09:00-12:00", "12pm-12am": "12:00-24:00", "18:00-midnight": "18:00-24:00",
		"18:00-00:00": "18:00-24:00", "9-5pm": "09:00-17:00", "20:00-02:00": "20:00-2:00am", "0:00-24:00": "all day", "closed": "closed",
	} {
		if got, err := ParseDay(typed); err != nil || got.String() != want {
			t.Errorf("%q = %v, %v; want %s", typed, got, err, want)
		}
	}
	for typed, cause := range map[string]string{
		"9-5": "two ways", "1-5pm": "two ways", "9:00-25:00": "not a time", "13pm-14": "not a time", "": "opening and a closing",
		"9-13, 12-17": "overlap", "09:00-09:00": "same time",
	} {
		if _, err := ParseDay(typed); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: %v, want %q", typed, err, cause)
		}
	}
}

func TestTimeToTheNextChange(t *testing.T) {
	for name, c := range map[string]struct {
		zone, everyDay, closed, at string
		open                       bool
		until                      time.Duration
	}{
		"a quarter to closing":      {everyDay: "9-17", at: "2027-03-01 16:45", open: true, until: 15 * time.Minute},
		"at opening":                {everyDay: "9-17", at: "2027-03-01 09:00", open: true, until: 8 * time.Hour},
		"at closing":                {everyDay: "9-17", at: "2027-03-01 17:00", until: 16 * time.Hour},
		"closing at noon":           {everyDay: "9am-12pm", at: "2027-03-01 11:00", open: true, until: time.Hour},
		"closing at midnight":       {everyDay: "9am-12am", at: "2027-03-01 23:00", open: true, until: time.Hour},
		"at midnight":               {everyDay: "9am-12am", at: "2027-03-02 00:00", until: 9 * time.Hour},
		"lunch":                     {everyDay: "9-12, 13-17", at: "2027-03-01 12:30", until: 30 * time.Minute},
		"yesterday's late hours":    {everyDay: "20:00-02:00", at: "2027-03-02 01:00", open: true, until: time.Hour},
		"a closed date":             {everyDay: "9-17", closed: "2027-03-01 to 2027-03-02", at: "2027-03-01 10:00", until: 47 * time.Hour},
		"open until a closed date":  {everyDay: "all day", closed: "2027-03-03", at: "2027-03-01 12:00", open: true, until: 36 * time.Hour},
		"never closed again":        {everyDay: "all day", closed: "2020-01-01", at: "2027-03-01 12:00", open: true},
		"never open":                {everyDay: "closed", at: "2027-03-01 12:00"},
		"clocks go forward":         {zone: "America/New_York", everyDay: "0:00-5:00", at: "2027-03-14 01:00", open: true, until: 3 * time.Hour},
		"clocks go back":            {zone: "America/New_York", everyDay: "0:00-5:00", at: "2027-11-07 00:30", open: true, until: 330 * time.Minute},
		"closing time is skipped":   {zone: "America/New_York", everyDay: "0:00-2:30", at: "2027-03-14 01:30", open: true, until: 30 * time.Minute},
		"closing time comes twice":  {zone: "Europe/Berlin", everyDay: "0:00-2:30", at: "2027-10-31 01:30", open: true, until: time.Hour},
		"midnight itself is absent": {zone: "America/Santiago", everyDay: "9:00-24:00", at: "2027-09-04 23:00", open: true, until: time.Hour},
	} {
		t.Run(name, func(t *testing.T) {
			zone, err := time.LoadLocation(c.zone)
			if err != nil {
				t.Fatal(err)
			}
			day, _ := ParseDay(c.everyDay)
			closed, _ := ParseDates(c.closed)
			at, _ := time.ParseInLocation("2006-01-02 15:04", c.at, zone)
			open, change := Schedule{[7]Day{day, day, day, day, day, day, day}, closed}.At(at)
			if open != c.open || change.IsZero() != (c.until == 0) || c.until != 0 && change.Sub(at) != c.until {
				t.Errorf("open = %v until %v; want %v for %v", open, change, c.open, c.until)
			}
		})
	}
}

func FuzzParse(f *testing.F) {
	f.Add("9am-12, 20:00-02:00")
	f.Add("2027-08-01 to 2027-08-14, 2027-12-25")
	f.Fuzz(func(t *testing.T, typed string) {
		if day, err := ParseDay(typed); err == nil {
			if again, err := ParseDay(day.String()); err != nil || again.String() != day.String() {
				t.Fatalf("%q is %v, and then %v, %v", typed, day, again, err)
			}
		}
		if dates, err := ParseDates(typed); err == nil {
			if again, err := ParseDates(dates.String()); err != nil || again.String() != dates.String() {
				t.Fatalf("%q is %v, and then %v, %v", typed, dates, again, err)
			}
		}
	})
}

func TestClockOnTheLastDayOfALeapYearPastTheZonesLastTransition(t *testing.T) {
	for _, name := range []string{"Europe/Paris", "America/New_York", "Australia/Sydney"} {
		zone, err := time.LoadLocation(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, year := range []int{2028, 2040, 2044} {
			for day := 30; day <= 32; day++ {
				date := time.Date(year, time.December, day, 12, 0, 0, 0, zone)
				if got, want := Clock(date, 17*60), date.Add(5*time.Hour); !got.Equal(want) {
					t.Errorf("%v, want %v", got, want)
				}
			}
		}
	}
}

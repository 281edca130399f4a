package roster

import (
	"testing"
	"time"
)

var lastOfMarch = []string{
	"2040-03-31", "2040/3/31", "20400331", "31032040", "31.03.2040", "31. 3. 40", "3/31/40", "31-Mar-40", "March 31st, 2040",
	"Sat, 31 Mar 2040 00:00:00 GMT", "31. März 2040", "31 de marzo de 2040", "2040年3月31日", "2040-03-31T23:59:59-05:00",
	"3/31/2040 11:59 PM", "51226", "51226.75",
}

func TestDates(t *testing.T) {
	for _, text := range lastOfMarch {
		if d, ok := parseDate(text); !ok || max(d.dayFirst, d.monthFirst) != "2040-03-31" {
			t.Errorf("%s: %+v", text, d)
		}
	}
	for text, want := range map[string]string{"": "", "Never": "", "0000-00-00": "", "31/12/69": "2069-12-31", "31/12/70": "1970-12-31"} {
		if d, ok := parseDate(text); !ok || d.dayFirst != want {
			t.Errorf("%s: %+v", text, d)
		}
	}
	for _, text := range []string{"2040", "March 2040", "2041-02-29", "13/13/2040", "1 jui 2040", "1/2/3", "???"} {
		if d, ok := parseDate(text); ok {
			t.Errorf("%s: %+v", text, d)
		}
	}
}

func FuzzDate(f *testing.F) {
	for _, text := range lastOfMarch {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		d, _ := parseDate(text)
		for _, day := range []string{d.dayFirst, d.monthFirst} {
			if _, err := time.Parse(time.DateOnly, day); day != "" && err != nil {
				t.Fatal(err)
			}
		}
	})
}

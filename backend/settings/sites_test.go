package settings

import (
	"fmt"
	"strings"
	"testing"
)

func TestSitesAreTakenAsPeoplePasteThem(t *testing.T) {
	for typed, want := range map[string]string{
		" ": "",
		"HTTPS://Catalogue.Example.org:8443/search?q=a#top": "catalogue.example.org",
		"*.example.org; .example.net\nexample.org.":         "example.org,example.net",
		"*://*.example.org/*":                               "example.org",
		"Bücher.example，图书馆.中国":                             "xn--bcher-kva.example,xn--1jq52s681d.xn--fiqs8s",
		"127.0.0.1:8080, localhost, opac_1":                 "127.0.0.1,localhost,opac_1",
		"::1 http://[0:0::1]:80/":                           "[::1]",
	} {
		var got string
		if err := (sites{&got}).set(typed); err != nil || got != want {
			t.Errorf("%q gives %q, %v; want %q", typed, got, err, want)
		}
	}
}

func TestWhatIsNoSiteIsRefused(t *testing.T) {
	var many []string
	for i := range mostSites + 1 {
		many = append(many, fmt.Sprintf("s%d.org", i))
	}
	for _, typed := range []string{
		"*", ",", "example.*", "ex*ample.org", "file:///etc", "ftp://example.org", "https://", "example..org", "example.org:http",
		"example.org@example.net", `example.org"`, "10.0.0.256", "fe80::1%25eth0", strings.Repeat("a", 64) + ".org", strings.Join(many, ","),
	} {
		got := "before"
		if err := (sites{&got}).set(typed); err == nil || got != "before" {
			t.Errorf("%.40q gives %q, %v", typed, got, err)
		}
	}
}

func FuzzSites(f *testing.F) {
	f.Add("https://*.Bücher.example:80/a, ::1")
	f.Fuzz(func(t *testing.T, typed string) {
		var first, second string
		if (sites{&first}).set(typed) != nil {
			return
		}
		if err := (sites{&second}).set(first); err != nil || second != first || strings.ContainsAny(first, `*/" `) {
			t.Errorf("%q gives %q, and that gives %q, %v", typed, first, second, err)
		}
	})
}

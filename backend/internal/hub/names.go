package hub

import (
	"os"
	"strings"
	"time"
	_ "time/tzdata" // a server may have no zone files

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"

	"carrel/backend/invalid"
)

const longestName = 60

// cleanName checks the name of a branch, group or terminal.
func cleanName(typed string) (string, error) {
	name := norm.NFC.String(strings.TrimSpace(typed))
	if name == "" {
		return "", invalid.Field("name", "the name is empty: give the one that staff and patrons will see")
	}
	if err := invalid.Line(name, longestName); err != nil {
		return "", invalid.Field("name", "the name %v", err)
	}
	return name, nil
}

// nameKey is the same for names that differ only in letter case or spacing.
func nameKey(name string) string {
	return strings.ToLower(norm.NFKC.String(strings.Join(strings.Fields(strings.ToValidUTF8(strings.ReplaceAll(name, "\x00", " "), "?")), " ")))
}

func parseZone(name string) (*time.Location, error) {
	zone, err := time.LoadLocation(name)
	if err != nil || name == "" || name == "Local" {
		return nil, invalid.Field("zone", "%s is not a time zone: write it like America/Chicago", invalid.Quote(name))
	}
	return zone, nil
}

// machineZone returns the name of this machine's time zone, or UTC if it has none.
func machineZone() string {
	link, _ := os.Readlink("/etc/localtime")
	_, linked, _ := strings.Cut(link, "zoneinfo/")
	for _, name := range []string{strings.TrimPrefix(os.Getenv("TZ"), ":"), linked} {
		if _, err := parseZone(name); err == nil {
			return name
		}
	}
	return "UTC"
}

// NameOrder returns a comparison in which PC 2 comes before PC 10. It is for one goroutine.
func NameOrder() func(a, b string) int {
	return collate.New(language.Und, collate.Numeric, collate.IgnoreCase).CompareString
}

package settings

import (
	"errors"
	"fmt"
	"net/netip"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/net/idna"

	"carrel/backend/invalid"
)

const (
	longestSites = 4000
	mostSites    = 200 // both browsers read no more than 1,000 patterns
)

var (
	// hostNames reads a name as browsers do, which allow underscores.
	hostNames = idna.New(idna.MapForLookup(), idna.BidiRule(), idna.StrictDomainName(false), idna.CheckHyphens(false), idna.VerifyDNSLength(true))
	plainName = regexp.MustCompile(`^([a-z0-9_-]+\.)*[a-z][a-z0-9_-]*$`)
)

// sites is a list of host names in ASCII and of IP addresses, separated by commas.
type sites struct{ field *string }

func (s sites) String() string { return *s.field }
func (s sites) kind() string   { return "text" }
func (s sites) allowed() string {
	return "sites separated by commas, like example.org, or empty for all"
}

func (s sites) set(typed string) error {
	var hosts []string
	for _, word := range strings.FieldsFunc(typed, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;，、،", r) }) {
		host, ok := hostOf(word)
		if !ok {
			return fmt.Errorf("has %s, which is not a site: write it like example.org, which takes in its subdomains", invalid.Quote(word))
		}
		if !slices.Contains(hosts, host) {
			hosts = append(hosts, host)
		}
		if len(hosts) > mostSites {
			return fmt.Errorf("has more than %d sites: list a domain in place of its subdomains", mostSites)
		}
	}
	if len(hosts) == 0 && strings.TrimSpace(typed) != "" {
		return errors.New("names no site: list some, or leave it empty to allow all")
	}
	return text{field: s.field, most: longestSites}.set(strings.Join(hosts, ","))
}

// hostOf takes a name, an IP address or a web address. It drops the port, the path and a leading wildcard.
func hostOf(word string) (string, bool) {
	if ip, err := netip.ParseAddr(word); err == nil && ip.Is6() {
		word = "[" + word + "]"
	}
	if rest, ok := strings.CutPrefix(word, "*://"); ok || !strings.Contains(word, "://") {
		word = "https://" + rest
	}
	site, err := url.Parse(word)
	if err != nil || site.User != nil || site.Scheme != "http" && site.Scheme != "https" {
		return "", false
	}
	if ip, err := netip.ParseAddr(site.Hostname()); err == nil {
		if ip = ip.Unmap(); ip.Is6() {
			return "[" + ip.String() + "]", ip.Zone() == ""
		}
		return ip.String(), true
	}
	name := strings.TrimPrefix(strings.TrimPrefix(site.Hostname(), "*."), ".")
	name, err = hostNames.ToASCII(strings.TrimSuffix(name, "."))
	return name, err == nil && plainName.MatchString(name)
}

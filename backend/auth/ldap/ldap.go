// Package ldap checks cards against a directory: it searches for the card, and
// then binds as the one entry found. Nothing is sent before TLS is verified.
package ldap

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/go-ldap/ldap/v3"

	"carrel/backend/auth/dial"
	"carrel/backend/auth/verdict"
	"carrel/backend/settings"
)

// A Client is a [verdict.Source].
type Client struct{ settings.LDAP }

// Check asks the directory about one card.
func (c Client) Check(ctx context.Context, card, pin string) verdict.Result {
	if pin == "" { // a directory takes that for an anonymous bind, which succeeds
		return verdict.Because(verdict.WrongPIN, "the PIN is empty")
	}
	conn, err := c.connect(ctx)
	if err != nil {
		return verdict.Because(verdict.Unavailable, "%v", err)
	}
	defer conn.Close()

	entries, err := c.search(conn, card)
	switch {
	case err != nil:
		return verdict.Because(verdict.Unavailable, "%v", err)
	case len(entries) == 0:
		return verdict.Because(verdict.Unknown, "no entry beneath ldap.base_dn matches ldap.filter")
	case len(entries) > 1:
		return verdict.Because(verdict.Unknown, "more than one entry matches: narrow ldap.filter or ldap.base_dn")
	}
	bound, err := conn.SimpleBind(ldap.NewSimpleBindRequest(entries[0].DN, pin, []ldap.Control{ldap.NewControlBeheraPasswordPolicy()}))
	result := judge(bound, err)
	if result.Card, result.Aliases = c.identify(entries[0]); result.Verdict == verdict.Accepted {
		result.Name = entries[0].GetEqualFoldAttributeValue(c.NameAttribute)
		result.Born = verdict.BirthDate(entries[0].GetEqualFoldAttributeValue(c.BirthAttribute))
		result.Category = strings.Join(entries[0].GetEqualFoldAttributeValues(c.CategoryAttribute), "\n")
	}
	return result
}

// cardTerm finds the attributes that a filter compares with the card.
var cardTerm = regexp.MustCompile(`\(([A-Za-z][\w;-]*)(?::[^=()]*|[~<>])?=([^(){]*)\{card\}([^()]*)\)`)

func (c Client) attributes() []string {
	names := slices.DeleteFunc([]string{c.NameAttribute, c.BirthAttribute, c.CategoryAttribute}, func(name string) bool { return name == "" })
	for _, term := range cardTerm.FindAllStringSubmatch(c.Filter, -1) {
		names = append(names, term[1])
	}
	return names
}

// identify returns the entry's one name, whichever was typed, and all that would have found it.
// That name is its least value of the filter's first attribute, or failing any, its DN.
func (c Client) identify(entry *ldap.Entry) (name, aliases string) {
	var names []string
	for _, term := range cardTerm.FindAllStringSubmatch(c.Filter, -1) {
		for _, value := range slices.Sorted(slices.Values(entry.GetEqualFoldAttributeValues(term[1]))) {
			// As it would be typed, where the filter adds to it: (userPrincipalName={card}@example.org).
			typed := strings.TrimSuffix(strings.TrimPrefix(strings.ToLower(value), strings.ToLower(term[2])), strings.ToLower(term[3]))
			names = append(names, typed)
		}
	}
	if len(names) == 0 {
		return entry.DN, ""
	}
	return names[0], strings.Join(names[1:], "\n")
}

// Test connects, binds as the service account, and searches.
func (c Client) Test(ctx context.Context) error {
	conn, err := c.connect(ctx)
	if err != nil {
		return err
	}
	defer conn.Close()
	_, err = c.search(conn, "0")
	return err
}

// search returns at most two entries, which is enough to tell that there are too many.
func (c Client) search(conn *ldap.Conn, card string) ([]*ldap.Entry, error) {
	found, err := conn.Search(&ldap.SearchRequest{
		BaseDN: c.BaseDN, Scope: ldap.ScopeWholeSubtree, SizeLimit: 2, EnforceSizeLimit: true,
		Filter:     strings.ReplaceAll(c.Filter, "{card}", ldap.EscapeFilter(card)),
		Attributes: c.attributes(),
	})
	switch {
	case ldap.IsErrorWithCode(err, ldap.LDAPResultSizeLimitExceeded), errors.Is(err, ldap.ErrSizeLimitExceeded):
		return make([]*ldap.Entry, 2), nil
	case ldap.IsErrorWithCode(err, ldap.ErrorFilterCompile): // its text would repeat the card
		return nil, errors.New("ldap.filter is not a valid filter: write it like (uid={card})")
	case err != nil:
		return nil, fmt.Errorf("the search failed (%w): check ldap.base_dn, and that ldap.bind_dn may read it", err)
	}
	return found.Entries, nil
}

// connect returns a verified connection, bound as the service account if there is one.
func (c Client) connect(ctx context.Context) (*ldap.Conn, error) {
	server, err := url.Parse(c.URL)
	if err != nil || server.Host == "" {
		return nil, errors.New("ldap.url is empty: set it like ldaps://ldap.example.org")
	}
	trust, err := dial.Trust(server.Hostname(), "ldap.ca_file", c.CAFile)
	if err != nil {
		return nil, err
	}
	distrust := dial.Pin(trust, "ldap", c.Fingerprint)
	secureFromStart, port := server.Scheme == "ldaps", ldap.DefaultLdapPort
	if secureFromStart {
		port = ldap.DefaultLdapsPort
	}
	plain, err := dial.TCP(ctx, "ldap.url", net.JoinHostPort(server.Hostname(), cmp.Or(server.Port(), port)))
	if err != nil {
		return nil, err
	}
	link := plain
	if secureFromStart {
		if link, err = dial.TLS(ctx, plain, trust, "ldap.ca_file"); err != nil {
			_ = plain.Close()
			return nil, cmp.Or(distrust(), err)
		}
	}
	conn := ldap.NewConn(link, secureFromStart)
	conn.Start()
	if !secureFromStart {
		if err = conn.StartTLS(trust); err != nil {
			err = cmp.Or(distrust(), fmt.Errorf("StartTLS failed (%w): check that the server offers it", err))
		}
	}
	if err == nil && c.BindDN != "" {
		if err = conn.Bind(c.BindDN, c.Password); err != nil {
			err = fmt.Errorf("the service account cannot bind (%w): check ldap.bind_dn and ldap.password", err)
		}
	}
	if err != nil {
		_ = plain.Close()
		_ = conn.Close()
		return nil, err
	}
	return conn, nil
}

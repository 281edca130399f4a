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
	switch err := conn.Bind(entries[0].DN, pin); {
	case ldap.IsErrorWithCode(err, ldap.LDAPResultInvalidCredentials):
		return verdict.Because(verdict.WrongPIN, "the directory has the card, and refused the password")
	case err != nil:
		return verdict.Because(verdict.Unavailable, "bind as the patron: %v", err)
	}
	return verdict.Result{Verdict: verdict.Accepted, Name: entries[0].GetEqualFoldAttributeValue(c.NameAttribute)}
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
		Attributes: []string{c.NameAttribute},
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
			return nil, err
		}
	}
	conn := ldap.NewConn(link, secureFromStart)
	conn.Start()
	if !secureFromStart {
		if err = conn.StartTLS(trust); err != nil {
			err = fmt.Errorf("StartTLS failed (%w): check that the server offers it, and name a private authority in ldap.ca_file", err)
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

package ldap

import (
	"errors"
	"strings"
	"testing"

	"github.com/go-ldap/ldap/v3"

	"carrel/backend/auth/verdict"
	"carrel/backend/settings"
)

func TestRefusedBindGivesItsReason(t *testing.T) {
	const windows = "80090308: LdapErr: DSID-0C0903A9, comment: AcceptSecurityContext error, data "
	for _, c := range []struct {
		code   uint16
		text   string
		policy int8
		want   verdict.Verdict
		anyPIN bool
		detail string
	}{
		{53, "", -1, verdict.Blocked, true, "disabled"},
		{19, "", -1, verdict.Blocked, true, "locked"},
		{49, "", ldap.BeheraAccountLocked, verdict.Blocked, true, "locked"},
		{49, "", ldap.BeheraPasswordExpired, verdict.Expired, false, "password has expired"},
		{49, windows + "52e, v1db1", -1, verdict.WrongPIN, false, "refused the password"},
		{49, windows + "533, v1db1", -1, verdict.Blocked, false, "disabled"},
		{49, windows + "701, v1db1", -1, verdict.Expired, false, "account has expired"},
		{49, windows + "775, v1db1", -1, verdict.Blocked, true, "locked"},
		{52, windows + "533", -1, verdict.Unavailable, false, "bind as the patron"},
	} {
		bound := &ldap.SimpleBindResult{Controls: []ldap.Control{&ldap.ControlBeheraPasswordPolicy{Error: c.policy}}}
		if got := judge(bound, ldap.NewError(c.code, errors.New(c.text))); got.Verdict != c.want || got.AnyPIN != c.anyPIN || !strings.Contains(got.Detail, c.detail) {
			t.Errorf("%+v: %+v", c, got)
		}
	}
}

func TestEntryHasOneNameWhateverTheOrderOfItsValues(t *testing.T) {
	entry := ldap.NewEntry("cn=J,o=library", map[string][]string{"UID": {"smithj", "jsmith"}, "upn": {"js@Example.org"}})
	for filter, want := range map[string][2]string{
		"(&(objectClass=person)(|(uid={card})(upn={card}@example.org)))": {"jsmith", "smithj\njs"},
		"(|(mail={card})(upn:caseIgnoreMatch:={card}))":                  {"js@example.org", ""},
		"(hidden={card})": {"cn=J,o=library", ""},
	} {
		if name, aliases := (Client{settings.LDAP{Filter: filter}}).identify(entry); [2]string{name, aliases} != want {
			t.Errorf("%s: %q, %q", filter, name, aliases)
		}
	}
}

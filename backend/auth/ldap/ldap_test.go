//go:build linux

package ldap

import (
	"context"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"carrel/backend/auth/dial/dialtest"
	"carrel/backend/auth/verdict"
	"carrel/backend/settings"
)

// The server allows the unauthenticated bind that an empty password would make.
const config = `include /etc/ldap/schema/core.schema
allow bind_anon_dn
TLSCertificateFile %[2]s
TLSCertificateKeyFile %[2]s
database ldif
suffix "o=library"
directory %[1]s
rootdn "cn=kiosk,o=library"
rootpw service
`

func entries() string {
	ldif := "dn: o=library\nobjectClass: organization\no: library\n\n"
	for name, card := range map[string]string{"Tilda Vance": "417", "Odd One": "a*(b)", "Twin A": "2", "Twin B": "2"} {
		ldif += fmt.Sprintf("dn: cn=%s,o=library\nobjectClass: person\ncn: %[1]s\nsn: %s\nuserPassword: 0042\ndescription: 2015-03-31\nseeAlso: o=pupils\nseeAlso: o=choir\n\n", name, card)
	}
	return ldif
}

func listen(t *testing.T) net.Listener {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = listener.Close() })
	return listener
}

// startSlapd runs OpenLDAP on loopback, and returns a client for StartTLS and one for LDAPS.
func startSlapd(t *testing.T) []Client {
	t.Helper()
	dir, certificate := t.TempDir(), dialtest.Certificate(t)
	configFile, slapd := filepath.Join(dir, "slapd.conf"), filepath.Join(dir, "slapd")
	// A copy, because on Ubuntu AppArmor keeps /usr/sbin/slapd out of temporary folders.
	program, err := os.ReadFile("/usr/sbin/slapd")
	if err != nil {
		t.Skipf("slapd is not installed; `make test` installs it: %v", err)
	}
	if os.WriteFile(slapd, program, 0o700) != nil || os.WriteFile(configFile, fmt.Appendf(nil, config, dir, certificate), 0o600) != nil {
		t.Fatal("cannot write the server's files")
	}
	fill := exec.Command(slapd, "-T", "add", "-f", configFile)
	fill.Stdin = strings.NewReader(entries())
	if out, err := fill.CombinedOutput(); err != nil {
		t.Fatalf("slapadd: %v: %s", err, out)
	}

	first, second := listen(t), listen(t)
	urls := []string{"ldap://" + first.Addr().String(), "ldaps://" + second.Addr().String()}
	_, _ = first.Close(), second.Close()
	server := exec.CommandContext(t.Context(), slapd, "-d", "0", "-f", configFile, "-h", strings.Join(urls, " "))
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = server.Wait() })

	var clients []Client
	for _, url := range urls {
		client := Client{settings.LDAP{
			URL: url, CAFile: certificate, BindDN: "cn=kiosk,o=library", Password: "service",
			BaseDN: "o=library", Filter: "(sn={card})", NameAttribute: "CN",
		}}
		for limit := time.Now().Add(30 * time.Second); client.Test(t.Context()) != nil; time.Sleep(20 * time.Millisecond) {
			if time.Now().After(limit) {
				t.Fatalf("slapd does not answer: %v", client.Test(t.Context()))
			}
		}
		clients = append(clients, client)
	}
	return clients
}

func TestAgainstOpenLDAP(t *testing.T) {
	for _, client := range startSlapd(t) {
		for _, c := range []struct {
			card, pin string
			want      verdict.Verdict
			name      string
		}{
			{"417", "0042", verdict.Accepted, "Tilda Vance"}, {"a*(b)", "0042", verdict.Accepted, "Odd One"},
			{"417", "42", verdict.WrongPIN, ""}, {"417", "", verdict.WrongPIN, ""},
			{"418", "0042", verdict.Unknown, ""}, {"41*", "0042", verdict.Unknown, ""}, {"2", "0042", verdict.Unknown, ""},
		} {
			if got := client.Check(t.Context(), c.card, c.pin); got.Verdict != c.want || got.Name != c.name {
				t.Errorf("%s, card %q, PIN %q: %+v, want %s", client.URL, c.card, c.pin, got, c.want)
			}
		}

		detailed := client
		detailed.BirthAttribute, detailed.CategoryAttribute = "description", "seealso"
		if got := detailed.Check(t.Context(), "417", "0042"); got.Born != "2015-03-31" || got.Category != "o=pupils\no=choir" {
			t.Errorf("with a birth date and categories: %+v", got)
		}

		either := client
		either.Filter = "(|(sn={card})(cn={card} Vance))"
		for _, pin := range []string{"0042", "wrong"} {
			if got := either.Check(t.Context(), "TILDA", pin); got.Card != "417" || got.Aliases != "tilda" {
				t.Errorf("%s takes an alias for %+v", client.URL, got)
			}
		}

		for setting, spoil := range map[string]func(*Client){
			"ldap.ca_file":     func(c *Client) { c.CAFile = dialtest.Certificate(t) },
			"ldap.fingerprint": func(c *Client) { c.Fingerprint = strings.Repeat("00", 32) },
			"ldap.password":    func(c *Client) { c.Password = "wrong" },
			"ldap.base_dn":     func(c *Client) { c.BaseDN = "o=elsewhere" },
			"ldap.filter":      func(c *Client) { c.Filter = "((sn={card})" },
		} {
			spoilt := client
			spoil(&spoilt)
			if got := spoilt.Check(t.Context(), "417", "0042"); got.Verdict != verdict.Unavailable || !strings.Contains(got.Detail, setting) {
				t.Errorf("%s with a bad %s: %+v", client.URL, setting, got)
			}
		}
	}
}

func TestStalledServerIsLeftWhenTimeIsUp(t *testing.T) {
	for _, scheme := range []string{"ldap://", "ldaps://"} {
		listener := listen(t)
		ctx, timeUp := context.WithCancel(t.Context())
		go func() {
			if conn, err := listener.Accept(); err == nil {
				defer conn.Close()
				_, _ = conn.Read(make([]byte, 1))
				timeUp()
				<-t.Context().Done()
			}
		}()
		if got := (Client{settings.LDAP{URL: scheme + listener.Addr().String()}}).Check(ctx, "417", "1"); got.Verdict != verdict.Unavailable {
			t.Errorf("%s: %+v", scheme, got)
		}
		timeUp()
	}
}

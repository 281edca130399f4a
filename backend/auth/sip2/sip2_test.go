package sip2

import (
	"bufio"
	"context"
	"crypto/tls"
	"encoding/json"
	"io"
	"net"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"carrel/backend/auth/dial/dialtest"
	"carrel/backend/auth/verdict"
	"carrel/backend/settings"
)

func expect(t *testing.T, got verdict.Result, want verdict.Verdict, detail string) {
	t.Helper()
	if got.Verdict != want || !strings.Contains(got.Detail, detail) || want != verdict.Accepted && got.Name != "" {
		t.Errorf("got %+v, want %s with %q", got, want, detail)
	}
}

func TestWhatGoesOverTheWire(t *testing.T) {
	s := new(server)
	client := s.start(t)
	client.EndSession = true
	if got := client.Check(t.Context(), "417", "0042"); got != (verdict.Result{Verdict: verdict.Accepted, Card: "417", Name: "Vance, Tilda"}) {
		t.Fatalf("got %+v", got)
	}
	want := `^9300CNkiosk\|COsecret\|CPMAIN\|AY0AZF4D9\r9900802\.00AY1AZFCA0\r` +
		`63000\d{8} {4}\d{6} {10}AOmain\|AA417\|AC\|AD0042\|AY2AZ[0-9A-F]{4}\r35\d{8}.*\r$`
	if got := strings.Join(s.heard(), ""); !regexp.MustCompile(want).MatchString(got) {
		t.Errorf("the server heard %q", got)
	}
}

func TestVerdictOrder(t *testing.T) {
	for name, c := range map[string]struct {
		flags, fields string
		want          verdict.Verdict
	}{
		"no BL":                     {fields: "CQY", want: verdict.Unavailable},
		"lost, with the right PIN":  {fields: "BLN|CQY", want: verdict.Unknown},
		"wrong PIN, with flags":     {flags: "YYYYY", fields: "AEName|BLY|CQN|PA20000101", want: verdict.WrongPIN},
		"CQY inside another field":  {fields: "BLY|AFCQY|", want: verdict.PINUnchecked},
		"CQY forged by a delimiter": {fields: "AEName|CQY|BLY|CQN", want: verdict.WrongPIN},
		"expired, with flags":       {flags: "YYYY", fields: "BLY|CQY|PA20270228    235900", want: verdict.Expired},
		"on the last day":           {fields: "BLY|CQY|PA20270301", want: verdict.Accepted},
		"expired, with hyphens":     {fields: "BLY|CQY|PA2027-02-28", want: verdict.Expired},
		"expired, day first":        {fields: "BLY|CQY|PA28.02.2027 23:59", want: verdict.Expired},
		"expired, month first":      {fields: "BLY|CQY|PA02/28/2027", want: verdict.Expired},
		"expired by one reading":    {fields: "BLY|CQY|PA01/04/2027", want: verdict.Accepted},
		"a patron's type":           {fields: "BLY|CQY|PA12", want: verdict.Accepted},
		"never expires":             {fields: "BLY|CQY|PANEVER", want: verdict.Accepted},
		"marked expired":            {fields: "BLY|CQY|PYY", want: verdict.Expired},
		"card lost":                 {flags: "    Y", fields: "BLY|CQY", want: verdict.Blocked},
		"at the fee limit":          {fields: "BLY|CQY|BV 10.", want: verdict.Accepted},
		"over the fee limit":        {fields: "BLY|CQY|BV10,01", want: verdict.Blocked},
		"far over the fee limit":    {fields: "BLY|CQY|BV$1,002.00", want: verdict.Blocked},
		"in credit":                 {fields: "BLY|CQY|BV-20.00", want: verdict.Accepted},
	} {
		t.Run(name, func(t *testing.T) {
			client := Client{settings.Defaults().SIP2}
			client.FeeLimit = "10.00"
			r, err := client.parse([]byte("64"+c.flags+strings.Repeat(" ", 59-len(c.flags))+c.fields), "64")
			if err != nil {
				t.Fatal(err)
			}
			expect(t, client.judge(r, time.Date(2027, 3, 1, 23, 59, 0, 0, time.UTC)), c.want, "")
		})
	}
}

func TestMisbehavingServers(t *testing.T) {
	send := func(conn net.Conn, text string) { _, _ = io.WriteString(conn, text) }
	for name, c := range map[string]struct {
		server *server
		want   verdict.Verdict
		detail string
	}{
		"a byte at a time": {&server{write: func(c net.Conn, reply string) {
			for _, b := range "\r\n\n" + reply {
				send(c, string(b))
			}
		}}, verdict.Accepted, ""},
		"garbled once":          {&server{write: func(c net.Conn, r string) { send(c, strings.Replace(r, "CQY", "CQN", 1)) }}, verdict.Accepted, ""},
		"hangs up mid-reply":    {&server{write: func(c net.Conn, r string) { send(c, r[:len(r)-12]); _ = c.Close() }}, verdict.Unavailable, "hung up"},
		"floods":                {&server{write: func(c net.Conn, _ string) { send(c, strings.Repeat("A", 1<<20)) }}, verdict.Unavailable, "far more"},
		"floods with blanks":    {&server{write: func(c net.Conn, _ string) { send(c, strings.Repeat("\r\n", 1<<19)) }}, verdict.Unavailable, "far more"},
		"always asks again":     {&server{answers: map[string]string{"63": "96"}}, verdict.Unavailable, "checksums"},
		"refuses the login":     {&server{answers: map[string]string{"93": "940"}}, verdict.Unavailable, "sip2.password"},
		"offline":               {&server{answers: map[string]string{"99": "98N" + online[3:]}}, verdict.Unavailable, "offline"},
		"no timeout set":        {&server{answers: map[string]string{"99": online[:8] + "000" + online[11:]}}, verdict.Accepted, ""},
		"line feed in a note":   {&server{answers: map[string]string{"63": healthy + "AFone\ntwo|PA2020-01-31|"}}, verdict.Expired, "2020-01-31"},
		"paragraphs in a note":  {&server{answers: map[string]string{"63": healthy + "AF\r\none\r\n\r\ntwo\n|PA20200131|"}}, verdict.Expired, "2020-01-31"},
		"ends with a line feed": {&server{write: func(c net.Conn, _ string) { send(c, healthy+"AFno delimiter\n") }}, verdict.Accepted, ""},
		"speaks HTTP":           {&server{answers: map[string]string{"93": "HTTP/1.1 400"}}, verdict.Unavailable, "not a SIP2 message"},
		"cut-off reply":         {&server{answers: map[string]string{"63": "64 BLY|CQY|"}}, verdict.Unavailable, "not a SIP2 message"},
	} {
		t.Run(name, func(t *testing.T) { expect(t, c.server.start(t).Check(t.Context(), "417", "1"), c.want, c.detail) })
	}
}

func TestWrongPINStillSaysWhoseCardItIs(t *testing.T) {
	client := (&server{answers: map[string]string{"63": strings.Replace(healthy, "CQY", "CQN", 1)}}).start(t)
	if got := client.Check(t.Context(), "tvance", "1"); got.Verdict != verdict.WrongPIN || got.Card != "417" || got.Name != "" {
		t.Errorf("got %+v", got)
	}
}

func TestStalledServerIsLeftWhenTimeIsUp(t *testing.T) {
	ctx, timeUp := context.WithCancel(t.Context())
	client := (&server{write: func(net.Conn, string) { timeUp() }}).start(t)
	expect(t, client.Check(ctx, "417", "1"), verdict.Unavailable, "did not answer in time")
}

func TestWhatCannotBeSentIsRefusedLocally(t *testing.T) {
	s := new(server)
	client := s.start(t)
	client.Encoding = "cp850"
	for _, pin := range []string{"", "1|x", "1\r63", "图", strings.Repeat("1", 256)} {
		expect(t, client.Check(t.Context(), "417", pin), verdict.WrongPIN, "")
	}
	expect(t, client.Check(t.Context(), "417|AD", "1"), verdict.Unknown, "")
	if len(s.heard()) > 0 {
		t.Errorf("the server heard %q", s.heard())
	}
}

func TestEncodingAndTerminator(t *testing.T) {
	s := &server{answers: map[string]string{"63": strings.Replace(healthy, "Vance", "Ren\x82e&#124;", 1)}}
	client := s.start(t)
	client.Encoding, client.Terminator = "cp850", "crlf"
	if got := client.Check(t.Context(), "417", "é"); got.Name != "Renée|, Tilda" || !strings.Contains(s.heard()[2], "AD\x82|") || s.heard()[2][0] != '\n' {
		t.Errorf("got %+v after %q", got, s.heard())
	}
}

func TestTelnetLogin(t *testing.T) {
	client := (&server{greet: func(out io.Writer, in *bufio.Reader) {
		_, _ = io.WriteString(out, "Welcome\r\nlogin: ")
		user, _ := in.ReadString('\n')
		_, _ = io.WriteString(out, "password: ")
		password, _ := in.ReadString('\n')
		_, _ = io.WriteString(out, map[bool]string{true: "Login OK.  Initiating SIP\r\n", false: "Invalid login\r\n"}[user+password == "kiosk\r\nsecret\r\n"])
	}}).start(t)
	client.Login = "telnet"
	expect(t, client.Check(t.Context(), "417", "1"), verdict.Accepted, "")
	client.Password = "wrong"
	expect(t, client.Check(t.Context(), "417", "1"), verdict.Unavailable, "refused the terminal's login")
}

func TestTLSIsVerified(t *testing.T) {
	file := dialtest.Certificate(t)
	certificate, _ := tls.LoadX509KeyPair(file, file)
	client := (&server{tls: &tls.Config{Certificates: []tls.Certificate{certificate}, ClientAuth: tls.RequireAnyClientCert}}).start(t)
	client.TLS, client.CertFile, client.CAFile = true, file, dialtest.Certificate(t)
	expect(t, client.Check(t.Context(), "417", "1"), verdict.Unavailable, "not trusted")
	client.CAFile = file
	expect(t, client.Check(t.Context(), "417", "1"), verdict.Accepted, "")
}

// The replies are other projects' captures, so they are kept outside this one.
func TestRepliesOfRealServers(t *testing.T) {
	file, err := os.Open("../../../../shared/sip2/responses.jsonl")
	if err != nil {
		t.Skipf("no captured replies beside the checkout: %v", err)
	}
	defer file.Close()
	for lines := json.NewDecoder(file); lines.More(); {
		var capture struct{ Vendor, Line, Card, Verdict, Name string }
		if err := lines.Decode(&capture); err != nil {
			t.Fatal(err)
		}
		t.Run(capture.Vendor+" "+capture.Verdict, func(t *testing.T) {
			body, _, intact := unseal([]byte(strings.TrimLeft(capture.Line, "\n")))
			if !intact {
				t.Error("the checksum fails")
			}
			if request, ok := map[string]string{"94": "93", "98": "99"}[string(body[:2])]; ok {
				err := (&server{answers: map[string]string{request: string(body)}}).start(t).Test(t.Context())
				if (err != nil) != (capture.Verdict == "login failed") {
					t.Errorf("Test = %v", err)
				}
				return
			}
			client := Client{settings.Defaults().SIP2}
			if tag, ok := map[string]string{"Polaris": "PX", "Horizon": "PE"}[strings.Fields(capture.Vendor)[0]]; ok {
				client.ExpiryField = tag
			}
			r, err := client.parse(body, string(body[:2]))
			if err != nil {
				t.Fatal(err)
			}
			date, _ := time.Parse("20060102", r.fixed[17:25])
			want := strings.NewReplacer(" ", "-", "accept", "accepted").Replace(strings.ToLower(capture.Verdict))
			got := client.judge(r, date)
			if expect(t, got, verdict.Verdict(want), ""); got.Verdict == verdict.Accepted &&
				(got.Card != capture.Card || got.Name != strings.ReplaceAll(capture.Name, "e\u0301", "é")) {
				t.Errorf("got %+v", got)
			}
		})
	}
}

func FuzzReply(f *testing.F) {
	f.Add([]byte(healthy + "PA20500101|BV1,5|AY1AZ0000"))
	client := Client{settings.Defaults().SIP2}
	client.FeeLimit = "5"
	f.Fuzz(func(t *testing.T, line []byte) {
		body, _, _ := unseal(line)
		r, err := client.parse(body, "64")
		if err == nil && client.judge(r, time.Now()).Verdict == verdict.Accepted && (r.fields["BL"] == nil || r.fields["CQ"] == nil) {
			t.Fatalf("%q was accepted", line)
		}
	})
}

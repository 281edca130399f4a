package sip2

import (
	"fmt"
	"net"
	"strings"
	"testing"

	"carrel/backend/auth/verdict"
)

func TestNothingIsAskedWithoutACardOrWithASettingThatWouldSplitAField(t *testing.T) {
	s := new(server)
	client := s.start(t)
	expect(t, client.Check(t.Context(), "", "1"), verdict.Unknown, "")
	client.Encoding = "ascii"
	expect(t, client.Check(t.Context(), "417", "é"), verdict.WrongPIN, "cannot carry")
	client.Institution = "main|AA418"
	expect(t, client.Check(t.Context(), "417", "1"), verdict.Unavailable, "sip2.institution")
	if len(s.heard()) > 0 {
		t.Errorf("the server heard %q", s.heard())
	}
}

func TestWrongPINIsSentOnlyOnce(t *testing.T) {
	s := &server{answers: map[string]string{"63": strings.Replace(healthy, "CQY", "CQN", 1)}}
	client := s.start(t)
	client.EndSession = true
	expect(t, client.Check(t.Context(), "417", "0042"), verdict.WrongPIN, "")
	if strings.Count(strings.Join(s.heard(), ""), "AD0042") != 1 {
		t.Errorf("the server heard %q", s.heard())
	}
}

func TestReplyToAnotherRequestIsNotBelieved(t *testing.T) {
	reply := healthy + "AY7AZ"
	client := (&server{write: func(c net.Conn, _ string) { _, _ = fmt.Fprintf(c, "%s%04X\r", reply, checksum([]byte(reply))) }}).start(t)
	expect(t, client.Check(t.Context(), "417", "1"), verdict.Unavailable, "another request")
	client.Checksums = "send"
	expect(t, client.Check(t.Context(), "417", "1"), verdict.Accepted, "")
}

func TestUncheckedPINPassesOnlyWhereTheCardIsEnough(t *testing.T) {
	client := (&server{answers: map[string]string{"63": strings.Replace(healthy, "CQY|", "", 1)}}).start(t)
	expect(t, client.Check(t.Context(), "417", "1"), verdict.PINUnchecked, "")
	client.CardOnly = true
	expect(t, client.Check(t.Context(), "417", "1"), verdict.Accepted, "")
}

func TestFeesBlockOnlyAboveALimit(t *testing.T) {
	for _, c := range []struct {
		owed, limit string
		want        verdict.Verdict
	}{
		{"99.00", "", verdict.Accepted}, {"9,50", "10", verdict.Accepted},
		{"1,002", "10", verdict.Blocked}, {"1.002,50", "1000", verdict.Blocked},
	} {
		client := (&server{answers: map[string]string{"63": healthy + "BV" + c.owed + "|"}}).start(t)
		client.FeeLimit = c.limit
		expect(t, client.Check(t.Context(), "417", "1"), c.want, "")
	}
}

func TestBirthDateAndCategoryComeFromTheFieldsThatAreSet(t *testing.T) {
	client := (&server{answers: map[string]string{"63": strings.Replace(healthy, "CQY|", "CQY|PB20150331|PCJUV|XB1970-01-02|", 1)}}).start(t)
	if got := client.Check(t.Context(), "417", "1"); got.Born != "2015-03-31" || got.Category != "JUV" {
		t.Errorf("by default: %+v", got)
	}
	client.BirthField, client.CategoryField = "xb", ""
	if got := client.Check(t.Context(), "417", "1"); got.Born != "1970-01-02" || got.Category != "" {
		t.Errorf("as set: %+v", got)
	}
}

//go:build linux

package ldap

import (
	"bytes"
	"io"
	"strings"
	"testing"

	"carrel/backend/auth/verdict"
	"carrel/backend/settings"
)

func TestNoPasswordGoesToAServerThatRefusesTLS(t *testing.T) {
	// An extended response to message 1, with the result "unavailable".
	const refusal = "\x30\x0c\x02\x01\x01\x78\x07\x0a\x01\x34\x04\x00\x04\x00"
	listener, heard := listen(t), make(chan []byte, 1)
	go func() {
		defer close(heard)
		if conn, err := listener.Accept(); err == nil {
			defer conn.Close()
			request := make([]byte, 1024)
			_, _ = conn.Read(request)
			_, _ = io.WriteString(conn, refusal)
			n, _ := conn.Read(request)
			heard <- bytes.Clone(request[:n])
		}
	}()
	client := Client{settings.LDAP{URL: "ldap://" + listener.Addr().String(), BindDN: "cn=kiosk", Password: "service"}}
	got := client.Check(t.Context(), "417", "0042")
	if after := <-heard; got.Verdict != verdict.Unavailable || !strings.Contains(got.Detail, "StartTLS failed") || len(after) > 0 {
		t.Errorf("got %+v; the server then heard %q", got, after)
	}
}

package cli

import (
	"crypto/sha256"
	"fmt"
	"net"
	"strings"
	"testing"
	"time"

	"carrel/backend/doctor"
	"carrel/backend/internal/command"
)

func TestConsoleOffLoopbackGetsACertificateThatLasts(t *testing.T) {
	var notes strings.Builder
	e := newEnv(t.Context(), &command.Env{Dir: t.TempDir(), Notes: &notes})
	fingerprint := func(ip net.IP) string {
		t.Helper()
		config, err := e.consoleTLS(ip, certificateFlags{})
		if err != nil || config == nil {
			t.Fatalf("on %v: got %v, %v", ip, config, err)
		}
		return fmt.Sprintf("%X", sha256.Sum256(config.Certificates[0].Leaf.Raw))
	}
	made := fingerprint(net.IPv4zero)
	if !strings.Contains(notes.String(), made) {
		t.Errorf("the fingerprint is not in %q", &notes)
	}
	if fingerprint(net.IPv4(192, 0, 2, 1)) != made {
		t.Error("the next start made another")
	}
	if _, err := ownCertificate(e.Dir, time.Now().Add(ownCertificateLife-replacedWithin)); err != nil || fingerprint(net.IPv6zero) == made {
		t.Errorf("it was kept near its end: %v", err)
	}
}

func TestDoctorNoticesClocks(t *testing.T) {
	now := time.Now()
	for _, c := range []struct {
		age, skew time.Duration
		status    doctor.Status
		detail    string
	}{
		{5 * time.Second, time.Second, doctor.OK, "1 serving"},
		{0, -time.Minute, doctor.Warning, "1m0s from the database's"},
		{-time.Minute, 0, doctor.Warning, "1m0s ahead"},
		{12 * time.Second, 0, doctor.Warning, "12s ago"},
	} {
		got := checkHubs(map[string]time.Time{"one": now.Add(-c.age)}, c.skew, now)
		if got.Status != c.status || !strings.Contains(got.Detail, c.detail) {
			t.Errorf("%+v: got %+v", c, got)
		}
	}
	if got := checkHubs(nil, 0, now); got.Status != doctor.Warning {
		t.Errorf("with no hub: got %+v", got)
	}
}

package dial

import (
	"crypto/tls"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestTrustRefusesOldTLSAndAFileWithoutACertificate(t *testing.T) {
	if config, err := Trust("dc.example.org", "ldap.ca_file", ""); err != nil || config.MinVersion < tls.VersionTLS12 {
		t.Errorf("config = %+v, %v", config, err)
	}
	file := filepath.Join(t.TempDir(), "authority.pem")
	if err := os.WriteFile(file, []byte("not a certificate"), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := Trust("dc.example.org", "ldap.ca_file", file); err == nil || !strings.Contains(err.Error(), "ldap.ca_file holds no certificate") {
		t.Errorf("Trust = %v", err)
	}
}

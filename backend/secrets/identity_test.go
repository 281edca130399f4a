package secrets

import (
	"bytes"
	"os"
	"runtime"
	"testing"
)

func TestSumDependsOnKeyPurposeAndText(t *testing.T) {
	key, other := Key{}, Key{[32]byte{1}}
	for change, sum := range map[string][]byte{
		"key": other.Sum("pin", "42"), "purpose": key.Sum("pass", "42"), "text": key.Sum("pin", "43"), "split": key.Sum("pin4", "2"),
	} {
		if bytes.Equal(sum, key.Sum("pin", "42")) {
			t.Errorf("another %s gives the same sum", change)
		}
	}
}

func TestOnlyTheDatabasesOwnKeyIsAdopted(t *testing.T) {
	key, ref := create(t, Vault{t.TempDir(), None{}})
	keyring := memoryKeyring{}
	vault := Vault{t.TempDir(), keyring}
	for name, encoded := range map[string]string{"another key": Key{}.Encode(), "a longer key": key.Encode() + "00", "no key": ""} {
		if _, err := vault.Adopt(encoded, ref); err == nil || len(keyring) > 0 {
			t.Errorf("%s: %v, with %d entries in the keyring", name, err, len(keyring))
		}
	}
	if _, err := vault.Adopt(key.Encode(), ref); err != nil {
		t.Error(err)
	}
}

func TestPasswordIsKeptWhereTheKeyIsAndInPrivate(t *testing.T) {
	for _, keyring := range []Keyring{memoryKeyring{}, None{}} {
		vault := Vault{t.TempDir(), keyring}
		_, ref := create(t, vault)
		if err := vault.SetSecret(ref, "sip2.password", "service"); err != nil {
			t.Fatal(err)
		}
		if got, err := vault.Secret(ref, "sip2.password"); got != "service" {
			t.Errorf("%T gives back %q, %v", keyring, got, err)
		}
		info, err := os.Stat(vault.secretFile("sip2.password"))
		if (err == nil) != ref.InFile() || err == nil && runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
			t.Errorf("with %T, the file is %v, %v", keyring, info, err)
		}
	}
}

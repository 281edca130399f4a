//go:build linux

package rig

import (
	"syscall"

	"github.com/godbus/dbus/v5"
)

const (
	secretsName     = "org.freedesktop.secrets"
	secretsPath     = "/org/freedesktop/secrets"
	secretService   = "org.freedesktop.Secret.Service"
	loginCollection = dbus.ObjectPath(secretsPath + "/collection/login")
)

// A Keyring is a real gnome-keyring on the rig's session bus.
type Keyring struct {
	rig     *Rig
	daemon  *Process
	service dbus.BusObject
}

// StartKeyring starts the keyring, unlocked. It holds what the rig's earlier keyrings stored.
func (r *Rig) StartKeyring() *Keyring {
	r.t.Helper()
	daemon := r.spawn("keyring password", "gnome-keyring-daemon", "--foreground", "--unlock", "--components=secrets")
	r.waitForName(r.sessionBus, secretsName)
	r.Wait("the login keyring to be unlocked", func() bool {
		locked, err := r.sessionBus.Object(secretsName, loginCollection).GetProperty("org.freedesktop.Secret.Collection.Locked")
		return err == nil && locked.Value() == false
	})
	return &Keyring{rig: r, daemon: daemon, service: r.sessionBus.Object(secretsName, secretsPath)}
}

// Stop takes the keyring off the bus.
func (k *Keyring) Stop() { k.daemon.Stop() }

// Signal sends the keyring a signal.
func (k *Keyring) Signal(signal syscall.Signal) {
	k.rig.t.Helper()
	k.rig.must(syscall.Kill(k.daemon.PID(), signal), "signal the keyring")
}

// Secrets returns the secrets that are stored for a service, in no order.
func (k *Keyring) Secrets(service string) []string {
	k.rig.t.Helper()
	var (
		items, locked []dbus.ObjectPath
		unused        dbus.Variant
		session       dbus.ObjectPath
		found         map[dbus.ObjectPath]struct {
			Session           dbus.ObjectPath
			Parameters, Value []byte
			ContentType       string
		}
	)
	k.rig.must(k.call("SearchItems", map[string]string{"service": service}).Store(&items, &locked), "search the keyring")
	k.rig.must(k.call("OpenSession", "plain", dbus.MakeVariant("")).Store(&unused, &session), "open the keyring")
	k.rig.must(k.call("GetSecrets", items, session).Store(&found), "read the keyring")

	var secrets []string
	for _, secret := range found {
		secrets = append(secrets, string(secret.Value))
	}
	return secrets
}

// Lock locks the keyring, as automatic login leaves it. Whoever asks to unlock
// it then waits for ever, on a password prompt that nobody answers.
func (k *Keyring) Lock() {
	k.rig.t.Helper()
	bus := k.rig.sessionBus
	ignore := func(dbus.ObjectPath) *dbus.Error { return nil }
	k.rig.must(bus.ExportMethodTable(map[string]any{"BeginPrompting": ignore, "StopPrompting": ignore},
		"/org/gnome/keyring/Prompter", "org.gnome.keyring.internal.Prompter"), "offer a prompt")
	_, err := bus.RequestName("org.gnome.keyring.SystemPrompter", dbus.NameFlagDoNotQueue)
	k.rig.must(err, "become the keyring's prompter")
	k.rig.must(k.call("Lock", []dbus.ObjectPath{loginCollection}).Err, "lock the keyring")
}

func (k *Keyring) call(method string, args ...any) *dbus.Call {
	return k.service.Call(secretService+"."+method, 0, args...)
}

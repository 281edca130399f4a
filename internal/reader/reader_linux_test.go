package reader

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/godbus/dbus/v5"

	"carrel/internal/child"
)

type greeter struct{}

func (greeter) Greet() (string, *dbus.Error) { return "hello", nil }

func TestAProgramCanBeReadButCannotReachOthers(t *testing.T) {
	dir := t.TempDir()
	address := "unix:path=" + dir + "/b"
	t.Setenv("AT_SPI_BUS_ADDRESS", address)
	daemon, err := child.Start("bus", exec.Command("dbus-daemon", "--session", "--nofork", "--address", address), func() {})
	if err != nil {
		t.Fatal(err)
	}
	defer daemon.Stop()
	join := func(address string) (conn *dbus.Conn) {
		if err := daemon.Await(func() bool { conn, err = dbus.Connect(address); return err == nil }); err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = conn.Close() })
		if err := conn.Export(greeter{}, "/x", "x.y"); err != nil {
			t.Fatal(err)
		}
		return conn
	}
	window := join(address)
	bridge, err := OpenBridge(dir+"/p", func() {})
	if err != nil {
		t.Fatal(err)
	}
	program := join("unix:path=" + dir + "/p")

	if err := window.Object(program.Names()[0], "/x").Call("x.y.Greet", 0).Err; err != nil {
		t.Errorf("the program cannot be read: %v", err)
	}
	if program.Object(window.Names()[0], "/x").Call("x.y.Greet", 0).Err == nil {
		t.Error("the program has called the window")
	}
	if program.BusObject().Call("org.freedesktop.DBus.UpdateActivationEnvironment", 0, map[string]string{"A": "b"}).Err == nil {
		t.Error("the program has set a variable outside the sandbox")
	}
	bridge.Close()
	if left, _ := os.ReadDir(dir); len(left) != 1 {
		t.Errorf("sockets are left: %v", left)
	}
}

func TestOnlyThePagesLanguagesAreTaken(t *testing.T) {
	t.Setenv("PATH", "") // so that a mistake starts nothing
	t.Setenv("AT_SPI_BUS_ADDRESS", "disabled:")
	for _, language := range []string{"", "EN", "en\nAddModule", "../fr"} {
		if _, err := Start(language, "socket", func() {}); !errors.Is(err, ErrLanguage) {
			t.Errorf("%q: %v", language, err)
		}
	}
	if err := Installed(); err == nil || !strings.Contains(err.Error(), "install orca") {
		t.Errorf("without Orca: %v", err)
	}
}

func FuzzCopyAsRoot(f *testing.F) {
	f.Add("3635353334", []byte("l\x01AUTH EXTERNAL 31\r\n"))
	f.Fuzz(func(t *testing.T, user string, messages []byte) {
		if len(user) > 1000 || strings.Contains(user, "\n") {
			copyAsRoot(new(bytes.Buffer), strings.NewReader(user)) // it must only end
			return
		}
		var got bytes.Buffer
		copyAsRoot(&got, strings.NewReader("\x00AUTH EXTERNAL "+user+"\r\nBEGIN\r\n"+string(messages)))
		if want := "\x00AUTH EXTERNAL 30\r\nBEGIN\r\n" + string(messages); got.String() != want {
			t.Fatalf("got %q, want %q", &got, want)
		}
	})
}

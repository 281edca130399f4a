package settings

import (
	"bytes"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
)

func TestDefaults(t *testing.T) {
	s := Defaults()
	if s.IdleTimeout != 30*time.Minute || s.WarnBefore != time.Minute || s.SessionLimit != 4*time.Hour || s.PollInterval != 5*time.Second {
		t.Fatalf("defaults = %+v", s)
	}
}

func TestDurationsAsPeopleTypeThem(t *testing.T) {
	for typed, want := range map[string]string{
		"90s": "90s", "5 min": "5m", " 5 Minutes ": "5m", "1h30m": "1h30m", "1.5 h": "1h30m", "1,5 h": "1h30m",
		"1 hour and 30 mins": "1h30m", "5\u00a0min.": "5m", "５ｍ": "5m", "150 sec": "2m30s", "0.1h": "6m",
		"5s": "5s", "1 day": "24h",
	} {
		got, err := Normalize(map[string]string{"Idle_Timeout": typed})
		if err != nil || got["idle_timeout"] != want {
			t.Errorf("%q = %v, %v; want %s", typed, got, err, want)
		}
	}
}

func TestBadDurationsNameTheKeyTheCauseAndTheRange(t *testing.T) {
	for typed, cause := range map[string]string{
		"5": "write 5m or 5s", "4s": "out of range", "24h1s": "out of range", "9999999999999999999h": "out of range",
		"": "not a length", "off": "not a length", "-5m": "not a length", "1:30": "not a length", "1h30": "not a length",
		"1,500 s": "not a length", "5m 5m": "not a length", "5 months": "not a length", "5.5s": "whole number",
	} {
		_, err := Normalize(map[string]string{"idle_timeout": typed})
		for _, want := range []string{"idle_timeout", cause, "5s to 24h"} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%q: error %v lacks %q", typed, err, want)
			}
		}
	}
}

func TestOtherKindsOfValue(t *testing.T) {
	for _, c := range []struct{ key, typed, want string }{
		{"workspace.size", "1.5 gb", "1536 MB"}, {"workspace.size", "2048MiB", "2 GB"}, {"workspace.size", "512", ""},
		{"workspace.memory", " Auto", "auto"}, {"workspace.memory", "256m", "256 MB"}, {"workspace.memory", "255 MB", ""}, {"workspace.memory", "0", ""},
		{"workspace.size", "1 MB", ""}, {"away_when_idle", "True", "on"}, {"away_when_idle", "maybe", ""},
		{"auth.sources", "SIP2 , local", "sip2,local"}, {"auth.sources", "", ""}, {"auth.sources", "local,local", ""},
		{"sip2.blocking_flags", "", "none"}, {"sip2.address", "tcp://x", ""}, {"sip2.password", " pw ", " pw "}, {"hours.monday", "9AM - 5PM", "09:00-17:00"},
		{"mode", "Desktop", "desktop"}, {"mode", "server", ""}, {"workspace.template", "here", ""},
	} {
		got, err := Normalize(map[string]string{c.key: c.typed})
		if got[c.key] != c.want || (err != nil) != (c.want == "") {
			t.Errorf("%s %q = %v, %v; want %q", c.key, c.typed, got, err, c.want)
		}
	}
}

func TestTOMLAsNotepadSavesIt(t *testing.T) {
	want, err := Defaults().With(map[string]string{
		"session_limit": "off", "library.name": `Bibliothèque "l'Île" \ 图书馆`, "library.notice": "One\r\nTwo",
	})
	if err != nil {
		t.Fatal(err)
	}
	var exported strings.Builder
	if err := want.WriteTOML(&exported); err != nil {
		t.Fatal(err)
	}
	for name, enc := range map[string]encoding.Encoding{
		"UTF-8":            unicode.UTF8,
		"UTF-8 with BOM":   unicode.UTF8BOM,
		"UTF-16 LE":        unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16 BE":        unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16, unmarked": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	} {
		file, _ := enc.NewEncoder().String(strings.ReplaceAll(exported.String(), "\n", "\r\n"))
		changes, err := ReadTOML(strings.NewReader(file), nil)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		got, err := Defaults().With(changes)
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%s: %v %s", name, err, diff)
		}
	}
}

func TestTOMLCopiedFromAWebPage(t *testing.T) {
	got, err := ReadTOML(strings.NewReader("library.name\u00a0=\u00a0'St\u00a0Ives'"), nil)
	if got["library.name"] != "St\u00a0Ives" {
		t.Fatalf("got %q, %v", got, err)
	}
}

func TestBadFilesNameTheCause(t *testing.T) {
	for file, cause := range map[string]string{
		"\nidle_timeout = 5m":                      "line 2",
		"library.name = 'Caf\xe9'":                 "encoding UTF-8",
		"'library.name' = 'a'\nlibrary.name = 'b'": "given twice",
		strings.Repeat("#", maxFileSize+1):         "over 1 MB",
	} {
		if _, err := ReadTOML(strings.NewReader(file), nil); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%.40q: error %v lacks %q", file, err, cause)
		}
	}
}

func FuzzDuration(f *testing.F) {
	for _, seed := range []string{"90s", "1 hour and 30 mins", "1,5h", "5"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, typed string) {
		d, err := ParseDuration(typed)
		if err != nil {
			return
		}
		if again, err := ParseDuration(FormatDuration(d)); d < 0 || err != nil || again != d {
			t.Fatalf("%q read as %v, printed and read again as %v, %v", typed, d, again, err)
		}
	})
}

func FuzzAnyValue(f *testing.F) {
	for i, k := range table {
		f.Add(uint(i), k.Default)
	}
	f.Fuzz(func(t *testing.T, row uint, typed string) {
		key := table[row%uint(len(table))].Name
		stored, err := Normalize(map[string]string{key: typed})
		if err != nil {
			return
		}
		if again, err := Normalize(stored); err != nil || again[key] != stored[key] {
			t.Fatalf("%s %q is stored as %q, which reads as %q, %v", key, typed, stored[key], again[key], err)
		}
	})
}

func FuzzReadTOML(f *testing.F) {
	f.Add([]byte("idle_timeout = '5 min'\r\n[library]\r\nnotice = \"a\\nb\""))
	f.Fuzz(func(t *testing.T, file []byte) {
		changes, err := ReadTOML(bytes.NewReader(file), nil)
		if err != nil {
			return
		}
		first, err := Defaults().With(changes)
		if err != nil {
			return
		}
		var exported bytes.Buffer
		_ = first.WriteTOML(&exported)
		changes, _ = ReadTOML(&exported, nil)
		first.SIP2.Password, first.LDAP.Password = "", ""
		if second, err := Defaults().With(changes); err != nil || !cmp.Equal(first, second) {
			t.Fatalf("export and import changed %+v to %+v, %v", first, second, err)
		}
	})
}

func TestVolumeIsAPercentage(t *testing.T) {
	for typed, want := range map[string]int{"0": 0, "75 %": 75, "１００": 100, "101": -1, "-1": -1, "0.5": -1, "": -1} {
		s, err := Defaults().With(map[string]string{"sound.volume": typed})
		if (err != nil) != (want < 0) || err == nil && s.Volume != want {
			t.Errorf("%q: %d, %v", typed, s.Volume, err)
		}
	}
}

package doctor

import (
	"errors"
	"strings"
	"testing"
	"testing/fstest"
)

func mediaMachine(without string) fstest.MapFS {
	root := fstest.MapFS{"etc/cups/cupsd.conf": {Data: []byte("Listen /run/cups/cups.sock\n")}}
	for _, file := range []string{
		"usr/sbin/cups-browsed", "usr/sbin/avahi-daemon", "lib/x86_64-linux-gnu/libnss_mdns4_minimal.so.2",
		"usr/bin/udisksctl", "usr/bin/udiskie", "usr/bin/pkaction", "bin/ntfs-3g",
	} {
		root[file] = new(fstest.MapFile)
	}
	delete(root, without)
	return root
}

func TestPrintingAndSticksNameWhatIsAmiss(t *testing.T) {
	desk := func() ([]string, error) { return []string{"desk"}, nil }
	open := mediaMachine("")
	open["etc/cups/cupsd.conf"].Data = []byte("Listen localhost:631\n")
	for _, test := range []struct {
		got    Finding
		status Status
		says   string
	}{
		{printingIn(mediaMachine(""), desk), OK, "desk"},
		{printingIn(mediaMachine(""), func() ([]string, error) { return nil, errors.New("refused") }), Warning, "refused"},
		{printingIn(mediaMachine(""), func() ([]string, error) { return nil, nil }), Warning, "no printer"},
		{printingIn(open, desk), Warning, "other people's jobs"},
		{printingIn(mediaMachine("etc/cups/cupsd.conf"), desk), Warning, "not known"},
		{printingIn(mediaMachine("usr/sbin/cups-browsed"), desk), Warning, "cups-browsed"},
		{sticksIn(mediaMachine("")), OK, "NTFS"},
		{sticksIn(mediaMachine("usr/bin/udiskie")), Warning, "udiskie"},
		{sticksIn(mediaMachine("bin/ntfs-3g")), Warning, "NTFS"},
	} {
		if test.got.Status != test.status || !strings.Contains(test.got.Detail, test.says) {
			t.Errorf("%+v should be %s, and say %q", test.got, test.status, test.says)
		}
	}
}

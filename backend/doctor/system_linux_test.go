package doctor

import (
	"strings"
	"testing"
	"testing/fstest"
)

func TestOnlySwapOnABareDiskIsAFinding(t *testing.T) {
	root := fstest.MapFS{
		"proc/swaps":             {Data: []byte("Filename Type\n/dev/zram0 partition\n/dev/dm-1 partition\n")},
		"sys/block/dm-1/dm/uuid": {Data: []byte("CRYPT-PLAIN-swap\n")},
	}
	if got := swapIn(root); got.Status != OK {
		t.Errorf("zram and dm-crypt: %+v", got)
	}
	root["proc/swaps"].Data = append(root["proc/swaps"].Data, "/swapfile file\n"...)
	if got := swapIn(root); got.Status != Warning || !strings.HasSuffix(got.Detail, "to /swapfile") {
		t.Errorf("a swap file: %+v", got)
	}
}

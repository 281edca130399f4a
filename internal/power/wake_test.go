package power

import (
	"net"
	"net/netip"
	"strings"
	"testing"
	"time"
)

func TestWakeSendsEachCardsPacketOrNone(t *testing.T) {
	listener, err := net.ListenUDP("udp4", &net.UDPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	to := []netip.AddrPort{listener.LocalAddr().(*net.UDPAddr).AddrPort()}
	const other = "02:00:00:00:00:09"
	for _, bad := range [][]string{nil, {other, "nonsense"}, {"02:00:00:00:00:00:00:09"}, strings.Fields(strings.Repeat(other+" ", mostCards+1))} {
		if wake(bad, to) == nil {
			t.Errorf("%q was taken", bad)
		}
	}
	if wake([]string{other}, nil) == nil {
		t.Error("it was sent to no network")
	}
	if err := wake([]string{"02:00:00:00:00:01", "02-00-00-00-00-02"}, to); err != nil {
		t.Fatal(err)
	}
	_ = listener.SetDeadline(time.Now().Add(time.Minute))
	for _, mac := range []string{"\x02\x00\x00\x00\x00\x01", "\x02\x00\x00\x00\x00\x02"} {
		packet := make([]byte, 200)
		if n, err := listener.Read(packet); err != nil || string(packet[:n]) != strings.Repeat("\xff", 6)+strings.Repeat(mac, 16) {
			t.Errorf("got %x, %v", packet[:n], err)
		}
	}
}

func TestBroadcastAddress(t *testing.T) {
	if got := lastOf(netip.MustParsePrefix("192.0.2.70/26")); got.String() != "192.0.2.127" {
		t.Errorf("got %v", got)
	}
}

// Package power restarts this computer, switches it off, and wakes its neighbours.
package power

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net"
	"net/netip"

	"carrel/backend/invalid"
)

const (
	wakePort  = 9 // discard, by custom
	mostCards = 16
)

// Wake sends each card's Wake-on-LAN packet to every network that this computer is on.
func Wake(macs []string) error { return wake(macs, broadcasts()) }

func wake(macs []string, to []netip.AddrPort) error {
	if len(macs) == 0 || len(macs) > mostCards {
		return fmt.Errorf("give the addresses of 1 to %d network cards", mostCards)
	}
	var packets [][]byte
	for _, text := range macs {
		mac, err := net.ParseMAC(text)
		if err != nil || len(mac) != 6 {
			return fmt.Errorf("%s is not the address of a network card", invalid.Quote(text))
		}
		packets = append(packets, append(bytes.Repeat([]byte{0xff}, 6), bytes.Repeat(mac, 16)...))
	}
	sent, failure := false, errors.New("this computer is on no network that has broadcasts")
	for _, address := range to {
		if err := send(packets, address); err != nil {
			failure = err
		} else {
			sent = true
		}
	}
	if sent {
		return nil
	}
	return failure
}

func send(packets [][]byte, to netip.AddrPort) error {
	socket, err := new(net.ListenConfig).ListenPacket(context.Background(), "udp4", ":0")
	if err != nil {
		return err
	}
	defer socket.Close()
	for _, packet := range packets {
		if _, err := socket.WriteTo(packet, net.UDPAddrFromAddrPort(to)); err != nil {
			return err
		}
	}
	return nil
}

// broadcasts has an address for each network, as 255.255.255.255 would leave by only one card.
func broadcasts() (all []netip.AddrPort) {
	interfaces, _ := net.Interfaces() // wake reports that there are none
	for _, i := range interfaces {
		if wanted := net.FlagUp | net.FlagBroadcast; i.Flags&wanted != wanted {
			continue
		}
		addresses, _ := i.Addrs()
		for _, a := range addresses {
			if network, err := netip.ParsePrefix(a.String()); err == nil && network.Addr().Is4() {
				all = append(all, netip.AddrPortFrom(lastOf(network), wakePort))
			}
		}
	}
	return all
}

func lastOf(network netip.Prefix) netip.Addr {
	address := network.Addr().As4()
	for i, mask := range net.CIDRMask(network.Bits(), 32) {
		address[i] |= ^mask
	}
	return netip.AddrFrom4(address)
}

//go:build linux

package proof

import (
	"net"
	"sync"
	"testing"
)

// A condition is how a proxy treats what passes through it.
type condition int

const (
	working    condition = iota
	cut                  // connections are closed, and new ones too
	blackHoled           // nothing passes, not even a close, until it works again
	oneWay               // calls pass, and replies are lost
)

// A proxy is one machine's network, on loopback.
type proxy struct {
	t       testing.TB
	changed *sync.Cond // its lock guards the rest

	condition condition
	countdown int // of replies, to the one that is lost; 0 for none
	open      map[net.Conn]bool
}

func newProxy(t testing.TB) *proxy {
	p := &proxy{t: t, changed: sync.NewCond(new(sync.Mutex)), open: make(map[net.Conn]bool)}
	t.Cleanup(func() { p.set(cut) })
	return p
}

// to returns an address that leads to wherever target then says.
func (p *proxy) to(target func() string) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(p.t, err)
	p.t.Cleanup(func() { listener.Close() })
	go func() {
		for {
			caller, err := listener.Accept()
			if err != nil {
				return
			}
			go p.connect(caller, target())
		}
	}()
	return listener.Addr().String()
}

func (p *proxy) set(c condition) {
	p.changed.L.Lock()
	defer p.changed.L.Unlock()
	if c == cut || p.condition == oneWay { // a stream with a gap is of no more use
		for conn := range p.open {
			conn.Close()
		}
	}
	p.condition, p.countdown = c, 0
	p.changed.Broadcast()
}

// loseReply closes the connection in place of passing on the nth reply from now.
func (p *proxy) loseReply(n int) {
	p.changed.L.Lock()
	defer p.changed.L.Unlock()
	p.countdown = n
}

func (p *proxy) connect(caller net.Conn, address string) {
	defer caller.Close()
	if address == "" {
		return
	}
	server, err := net.Dial("tcp", address)
	if err != nil {
		return
	}
	p.changed.L.Lock()
	p.open[caller] = true
	p.changed.L.Unlock()

	go p.copy(caller, server, true)
	p.copy(server, caller, false)

	p.changed.L.Lock()
	delete(p.open, caller)
	p.changed.L.Unlock()
}

func (p *proxy) copy(to, from net.Conn, replies bool) {
	defer to.Close()
	buffer := make([]byte, 32<<10)
	for {
		n, err := from.Read(buffer)
		switch c := p.await(replies); {
		case err != nil || c == cut:
			return
		case c == oneWay && replies:
		default:
			if _, err := to.Write(buffer[:n]); err != nil {
				return
			}
		}
	}
}

// await returns the condition for one read, once that is no black hole.
func (p *proxy) await(reply bool) condition {
	p.changed.L.Lock()
	defer p.changed.L.Unlock()
	for p.condition == blackHoled {
		p.changed.Wait()
	}
	if reply && p.countdown > 0 {
		if p.countdown--; p.countdown == 0 {
			return cut
		}
	}
	return p.condition
}

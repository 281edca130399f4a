package display

import (
	"errors"
	"slices"

	"carrel/internal/x11"
)

// removeDeadClients frees all that programs have asked the server to keep after
// their death: windows, grabs and memory. Living programs are left alone.
func (c conn) removeDeadClients() error {
	if !slices.ContainsFunc(c.clients(), c.isDead) {
		return nil
	}
	// While the server is grabbed, no new program can take a dead one's number.
	err := c.Do(grabServer)
	for _, client := range c.clients() {
		if c.isDead(client) {
			if resource := c.resourceOf(client); resource != 0 {
				err = errors.Join(err, c.Do(killClient, resource))
			}
		}
	}
	return errors.Join(err, c.Do(ungrabServer))
}

// A client is the range of identifiers that a program was given.
type client struct{ base, mask uint32 }

func (c conn) clients() (clients []client) {
	for rest := c.Ask(resQueryClients).From(32); len(rest) > 0; rest = rest.From(8) {
		if base := rest.U32(0); base != 0 { // which is the server's own
			clients = append(clients, client{base, rest.U32(4)})
		}
	}
	return clients
}

// isDead offers to record nothing of a client, which only a running one allows. No
// request asks outright, and a process can outlive its connection, or hand it on.
func (c conn) isDead(client client) bool {
	const badMatch = x11.RequestError(8)
	const clientCount, rangeCount = uint32(1), uint32(0)
	return errors.Is(c.Do(recordCreateContext, c.NewID(), x11.Pad(4), clientCount, rangeCount, client.base), badMatch)
}

// resourceOf returns something by which KillClient knows a client, or 0.
func (c conn) resourceOf(client client) uint32 {
	const head, crossReference = 24, 20
	anything := x11.Pad(8)
	for rest := c.Ask(resQueryResources, client.base, uint32(1), anything).From(32); len(rest) > 0; {
		if id := rest.U32(0); id&^client.mask == client.base { // the server makes others in a client's name
			return id
		}
		rest = rest.From(head + crossReference*int(rest.U32(20)))
	}
	return 0
}

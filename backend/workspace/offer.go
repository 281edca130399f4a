package workspace

import (
	"sync"

	"carrel/backend/mailbox"
)

// An Offer follows what staff offer to patrons. That decides which programs
// open files and links, and which browser is made ready ahead of its first
// start. It is safe for concurrent use, and a nil Offer knows of no tiles.
type Offer struct {
	changed mailbox.Bell

	mu     sync.Mutex
	config Config
	tiles  []Program // nil until Set
	spaces int       //nolint:unused,nolintlint // that are open; only Linux counts them
}

// NewOffer returns an offer for [Machine.Offer]. Call [Offer.Run] next.
func NewOffer() *Offer { return &Offer{changed: mailbox.NewBell()} }

// Set takes the settings and the tiles, for the spaces that open from now on. It never blocks.
func (o *Offer) Set(config Config, tiles []Program) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.config, o.tiles = config, append([]Program{}, tiles...)
	o.changed.Ring()
}

package workspace

import "context"

// Run prepares the browser whenever that is due and no space is open, until ctx is done.
func (o *Offer) Run(ctx context.Context, m Machine) {}

func (o *Offer) current() (config Config, tiles []Program, idle bool) {
	if o == nil {
		return Config{}, nil, false
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.config, o.tiles, o.spaces == 0
}

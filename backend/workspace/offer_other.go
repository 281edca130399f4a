//go:build !linux

package workspace

import "context"

// Run returns at once: only Linux prepares a browser.
func (*Offer) Run(context.Context, Machine) {}

// Package bench measures Carrel beside its peers, on one virtual screen in one
// run. `make bench` runs it; docs/performance.md has the method and the figures.
package bench

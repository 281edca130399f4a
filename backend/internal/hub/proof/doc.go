// Package proof tests and measures whole hubs: real processes, with simulated terminals that use
// the real client. Start with TestFaults, or with BenchmarkHub, which docs/performance.md explains.
package proof

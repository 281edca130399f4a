// Package reader runs the Orca screen reader, and lets it read sandboxed
// programs, on Linux. Start with [Start] and [OpenBridge].
package reader

// Names in the folder of sockets that is offered to sandboxes.
const (
	Folder = "reader"
	Socket = "bus" // in Folder
)

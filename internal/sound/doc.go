// Package sound runs a session's PulseAudio servers, on Linux. Start with [Open].
//
//	a patron's programs ──► Server ──┐
//	                                 ├──► Output ──► the cards, or the desktop's server
//	the screen reader   ──► Server ──┘
//
// PulseAudio lets any client change any stream, and cannot add a card once it
// refuses to load modules. So clients get a confined server of their own, and
// only Carrel controls the one that has the cards.
package sound

// Names in the folder of sockets that is offered to sandboxes.
const (
	Folder = "sound"
	Socket = "native" // in Folder
	// Starting is in Folder for as long as Socket is about to appear.
	Starting = "starting"
)

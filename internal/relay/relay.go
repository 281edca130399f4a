// Package relay carries the window's calls to the kiosk, which lives in the
// guard's process, and the kiosk's snapshots back. [Server] is the kiosk's end
// and [Client] the window's; between them runs JSON-RPC.
package relay

import (
	"encoding/json"
	"time"

	"carrel/backend/kiosk"
	"carrel/backend/session"
)

// A Request calls a method of [kiosk.Kiosk]; with Staff set, of [kiosk.Desk]; or with Devices, of the devices' controls.
type Request struct {
	Staff   *session.ID // the session whose authority the call needs
	Devices bool
	Method  string // with Staff, may be empty to check that authority alone
	Args    []json.RawMessage
}

// A Reply holds a method's result or its problem.
type Reply struct {
	Result  json.RawMessage
	Problem *kiosk.Problem
	Scene   *Scene // set if the result is a snapshot
}

// A Scene is a snapshot together with the parts that its JSON keeps from the page.
type Scene struct {
	Snapshot  kiosk.Snapshot
	Deadline  time.Duration
	WorkUntil time.Duration
	Focus     kiosk.Focus
}

func sceneOf(s kiosk.Snapshot) *Scene {
	scene := &Scene{Snapshot: s, WorkUntil: s.WorkUntil}
	if s.Session != nil {
		scene.Deadline = s.Session.Deadline
	}
	if s.Work != nil {
		scene.Focus = s.Work.Focus
	}
	return scene
}

func (scene *Scene) snapshot() kiosk.Snapshot {
	s := scene.Snapshot
	if s.WorkUntil = scene.WorkUntil; s.Session != nil {
		s.Session.Deadline = scene.Deadline
	}
	if s.Work != nil {
		s.Work.Focus = scene.Focus
	}
	return s
}

// A Window is a [kiosk.Window] whose JSON includes its process.
type Window struct {
	ID     uint64
	Title  string
	Active bool
	PID    int
}

// A Logo is the library's. Its media type is empty if there is none.
type Logo struct {
	Content   []byte
	MediaType string
}

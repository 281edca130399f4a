package desktop

import (
	"slices"
	"strings"

	"github.com/jezek/xgb/res"
	"github.com/jezek/xgb/xproto"
)

// neighbourProperties are those whose changes alter the list of neighbours.
var neighbourProperties = []string{"_NET_CLIENT_LIST", "_NET_ACTIVE_WINDOW", "_NET_WM_NAME", "WM_NAME"}

func (w *window) Neighbours() []Neighbour {
	var neighbours []Neighbour
	active, pids := w.activeWindow(), make(map[xproto.Window]int)
	for _, word := range w.words(w.root, "_NET_CLIENT_LIST") {
		other := xproto.Window(word)
		if other == w.id || !w.isMain(other) {
			continue
		}
		pid, known := w.pids[other]
		if !known {
			pid = w.process(other)
			w.subscribe(other, xproto.EventMaskPropertyChange)
		}
		pids[other] = pid
		neighbours = append(neighbours, Neighbour{ID: uint64(other), Title: w.title(other), Active: other == active, PID: pid})
	}
	w.pids = pids
	return neighbours
}

func (w *window) Activate(id uint64, maximise bool) {
	other := xproto.Window(id)
	if maximise && w.is(other, "NORMAL") {
		w.maximise(other, true)
	}
	w.activate(other)
}

// isMain reports whether a taskbar would list the window.
func (d *display) isMain(w xproto.Window) bool {
	return (d.is(w, "NORMAL") || d.is(w, "DIALOG")) && len(d.property(w, "WM_TRANSIENT_FOR")) == 0
}

func (d *display) is(w xproto.Window, kind string) bool {
	kinds := d.words(w, "_NET_WM_WINDOW_TYPE")
	return len(kinds) == 0 && kind == "NORMAL" || slices.Index(kinds, uint32(d.atom("_NET_WM_WINDOW_TYPE_"+kind))) == 0
}

func (d *display) title(w xproto.Window) string {
	name := d.property(w, "_NET_WM_NAME")
	if len(name) == 0 {
		name = d.property(w, "WM_NAME")
	}
	return strings.ToValidUTF8(string(name[:min(len(name), longestTitle)]), "")
}

// process asks the server who made a window. _NET_WM_PID would not do: a
// sandboxed program knows only its number inside the sandbox.
func (d *display) process(w xproto.Window) int {
	reply, _ := res.QueryClientIds(d.conn, 1, []res.ClientIdSpec{{Client: uint32(w), Mask: res.ClientIdMaskLocalClientPID}}).Reply()
	if reply == nil || len(reply.Ids) == 0 || len(reply.Ids[0].Value) == 0 {
		return 0
	}
	return int(reply.Ids[0].Value[0])
}

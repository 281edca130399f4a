//go:build linux

package rig

import (
	"context"
	"errors"
	"fmt"
	"image"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/godbus/dbus/v5"
)

const (
	registryName = "org.a11y.atspi.Registry"
	atspi        = "org.a11y.atspi."
	// callLimit keeps a hung program from hanging its reader.
	callLimit = 10 * time.Second

	// Values of AT-SPI's enumerations.
	stateFocused   = 1 << 12
	screenCoords   = uint32(0)
	scrollAnywhere = uint32(6)
)

// A Role is what a control is to a screen reader, by AT-SPI's number for it.
type Role uint32

// The roles that tests look for.
const (
	Button        Role = 43
	Field         Role = 79
	PasswordField Role = 40
	RadioButton   Role = 44
	PageTab       Role = 37
	ToggleButton  Role = 62
)

// A Node is one object of the accessibility tree, as it was when it was read.
type Node struct {
	Role    Role
	Name    string
	Text    string // what it shows or holds, if it is text
	Focused bool

	depth  int
	object dbus.BusObject
}

// A Tree is the accessibility tree of every program on the desktop but a patron's, in reading order.
type Tree []Node

// Contains reports whether the name or text of any node contains text.
func (t Tree) Contains(text string) bool {
	return slices.ContainsFunc(t, func(n Node) bool {
		return strings.Contains(n.Name, text) || strings.Contains(n.Text, text)
	})
}

// Find returns the first node with this role and exactly this name.
func (t Tree) Find(role Role, name string) (Node, bool) {
	for _, n := range t {
		if n.Role == role && n.Name == name {
			return n, true
		}
	}
	return Node{}, false
}

// String draws the tree as an outline.
func (t Tree) String() string {
	var outline strings.Builder
	for _, n := range t {
		fmt.Fprintf(&outline, "%*srole=%d name=%q text=%q focused=%t\n", 2*n.depth, "", n.Role, n.Name, n.Text, n.Focused)
	}
	return outline.String()
}

// A reference is how AT-SPI points to an object.
type reference struct {
	Owner string
	Path  dbus.ObjectPath
}

// readTree fails if a node vanishes under it, so a tree without an error has no holes.
func (r *Rig) readTree() (Tree, error) {
	return r.readNode(reference{registryName, "/org/a11y/atspi/accessible/root"}, 0)
}

func (r *Rig) readNode(ref reference, depth int) (Tree, error) {
	if depth == 1 && r.isPatrons(ref) {
		return nil, nil
	}
	n := Node{depth: depth, object: r.a11yBus.Object(ref.Owner, ref.Path)}
	var (
		states     []uint32
		interfaces []string
		children   int32
	)
	err := errors.Join(
		n.call(atspi+"Accessible.GetRole").Store(&n.Role),
		n.property("Name").Store(&n.Name),
		n.call(atspi+"Accessible.GetState").Store(&states),
		n.call(atspi+"Accessible.GetInterfaces").Store(&interfaces),
		n.property("ChildCount").Store(&children),
	)
	if err == nil && slices.Contains(interfaces, atspi+"Text") {
		err = n.call(atspi+"Text.GetText", int32(0), int32(-1)).Store(&n.Text)
	}
	if err != nil {
		return nil, fmt.Errorf("read %s: %w", ref.Path, err)
	}
	n.Focused = len(states) > 0 && states[0]&stateFocused != 0

	// One by one, because GetChildren does not cross from GTK into WebKit's process.
	branches, errs := make([]Tree, children), make([]error, children)
	var readers sync.WaitGroup
	for i := range children {
		readers.Go(func() {
			var child reference
			if errs[i] = n.call(atspi+"Accessible.GetChildAtIndex", i).Store(&child); errs[i] == nil {
				branches[i], errs[i] = r.readNode(child, depth+1)
			}
		})
	}
	readers.Wait()
	return append(Tree{n}, slices.Concat(branches...)...), errors.Join(errs...)
}

// isPatrons tells a patron's programs, which come through a proxy, and their screen reader.
func (r *Rig) isPatrons(app reference) bool {
	var pid uint32
	_ = r.a11yBus.BusObject().Call("org.freedesktop.DBus.GetConnectionUnixProcessID", 0, app.Owner).Store(&pid)
	name, _ := os.ReadFile(fmt.Sprintf("/proc/%d/comm", pid))
	return string(name) == "xdg-dbus-proxy\n" || string(name) == "orca\n"
}

// reveal scrolls the node into view, and returns its place on the screen.
func (n Node) reveal() (image.Rectangle, error) {
	var box struct{ X, Y, Width, Height int32 }
	err := errors.Join(
		n.call(atspi+"Component.ScrollTo", scrollAnywhere).Err,
		n.call(atspi+"Component.GetExtents", screenCoords).Store(&box),
	)
	return image.Rect(int(box.X), int(box.Y), int(box.X+box.Width), int(box.Y+box.Height)), err
}

func (n Node) property(name string) *dbus.Call {
	return n.call("org.freedesktop.DBus.Properties.Get", atspi+"Accessible", name)
}

func (n Node) call(method string, args ...any) *dbus.Call {
	ctx, cancel := context.WithTimeout(context.Background(), callLimit)
	defer cancel()
	return n.object.CallWithContext(ctx, method, 0, args...)
}

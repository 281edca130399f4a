//go:build linux

package rig

import (
	"fmt"
	"image"
)

// WaitTree waits for a whole accessibility tree that satisfies done, and returns it.
func (r *Rig) WaitTree(what string, done func(Tree) bool) Tree {
	r.t.Helper()
	var tree Tree
	r.Wait(what, func() bool {
		var err error
		tree, err = r.readTree()
		return err == nil && done(tree)
	})
	return tree
}

// WaitText waits until a screen reader can find text, and returns the tree that holds it.
func (r *Rig) WaitText(text string) Tree {
	r.t.Helper()
	return r.WaitTree(fmt.Sprintf("the text %q", text), func(t Tree) bool { return t.Contains(text) })
}

// WaitGone waits until a screen reader can no longer find text.
func (r *Rig) WaitGone(text string) {
	r.t.Helper()
	r.WaitTree(fmt.Sprintf("the text %q to go", text), func(t Tree) bool { return !t.Contains(text) })
}

// Find waits for a control.
func (r *Rig) Find(role Role, name string) Node {
	r.t.Helper()
	return r.waitNode("to appear", role, name, func(Node) bool { return true })
}

// WaitFocus waits until a control has the keyboard.
func (r *Rig) WaitFocus(role Role, name string) Node {
	r.t.Helper()
	return r.waitNode("to have focus", role, name, func(n Node) bool { return n.Focused })
}

// Locate waits for a control, scrolls it into view, and returns the area where it comes to rest.
func (r *Rig) Locate(role Role, name string) image.Rectangle {
	r.t.Helper()
	var area image.Rectangle
	r.waitNode("to come to rest on the screen", role, name, func(n Node) bool {
		before := area
		var err error
		area, err = n.reveal()
		return err == nil && area == before && !area.Empty() && centre(area).In(wholeScreen)
	})
	return area
}

// Click clicks the middle of a control with the mouse.
func (r *Rig) Click(role Role, name string) {
	r.t.Helper()
	r.Move(centre(r.Locate(role, name)))
	r.PressButton(LeftButton)
}

// Activate presses a control as a screen reader does, with no input that X could see.
func (r *Rig) Activate(role Role, name string) {
	r.t.Helper()
	r.must(r.Find(role, name).call(atspi+"Action.DoAction", int32(0)).Err, "activate "+name)
}

// Fill clicks a field, and types text over what it holds.
func (r *Rig) Fill(role Role, name, text string) {
	r.t.Helper()
	r.Click(role, name)
	r.WaitFocus(role, name)
	r.Press(Control, 'a')
	r.Type(text)
}

func (r *Rig) waitNode(what string, role Role, name string, done func(Node) bool) Node {
	r.t.Helper()
	var node Node
	r.WaitTree(fmt.Sprintf("%q (role %d) %s", name, role, what), func(t Tree) (found bool) {
		node, found = t.Find(role, name)
		return found && done(node)
	})
	return node
}

func centre(area image.Rectangle) image.Point {
	return area.Min.Add(area.Max).Div(2)
}

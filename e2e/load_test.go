//go:build e2e

package e2e

import (
	"fmt"
	"os"
	"runtime"
	"strconv"
	"syscall"
	"testing"
	"time"

	"carrel/e2e/rig"
)

// starve gives every thread of a part the lowest priority, so that it is runnable but seldom runs.
func (e *essay) starve(part rig.Part) {
	e.t.Helper()
	threads, err := os.ReadDir(fmt.Sprintf("/proc/%d/task", e.kiosk.Member(part)))
	if err != nil {
		e.t.Fatal(err)
	}
	for _, thread := range threads {
		id, _ := strconv.Atoi(thread.Name())
		_ = syscall.Setpriority(syscall.PRIO_PROCESS, id, 19) // the thread may have ended
	}
}

func TestTypingOnABusyMachineIsNeitherCoveredNorSignedOut(t *testing.T) {
	e := newEssay(t, "mousepad")
	e.begin()
	e.shortenTimeout()
	e.starve(rig.Window)
	e.starve(rig.Renderer)
	window := e.kiosk.Member(rig.Window)

	busy := e.Spawn("timeout", "20", "sh", "-c",
		fmt.Sprintf("for i in $(seq %d); do while :; do :; done & done; wait", 8*runtime.NumCPU()))
	for done := lasting(2 * longestSilence); !done(); {
		e.write("x")
		e.seeOnly(onMain, lasting(aWhile), seeEditor)
	}
	busy.Kill()

	e.wantText()
	e.wantState("active")
	if e.kiosk.Member(rig.Window) != window {
		t.Error("the window was replaced")
	}
}

func TestGreedyProgramIsEndedAndThePatronTold(t *testing.T) {
	t.Parallel()
	e := newEssay(t, "mousepad")
	e.set("workspace.memory", "256MB")
	// It waits for the editor, so that the two are there to choose between.
	e.Run("", "programs", "add", "Greedy", "--", "sh", "-c", "(until test -e go; do sleep 0.1; done; "+greedy+") &")
	e.enter()
	e.Click(rig.Button, "Greedy")
	e.openEditor()
	if err := os.WriteFile(e.editorDir()+"/root/home/patron/go", nil, 0o644); err != nil {
		t.Fatal(err)
	}

	e.WaitText(tooMuchMemory)
	e.seeBy(time.Now().Add(eventually), onBanner, seeBanner)
	e.Screenshot("notice")
	for _, dir := range e.sandboxProcesses() {
		if name, _ := os.ReadFile(dir + "/comm"); string(name) == "dd\n" {
			t.Error("the greedy program is still running")
		}
	}
	e.wantText()
	e.wantState("active")
}

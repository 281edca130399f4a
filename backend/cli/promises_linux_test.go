package cli

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"carrel/backend/control"
	"carrel/backend/doctor"
	"carrel/backend/session"
	"carrel/internal/promise"
)

func commandFacts() []string {
	return promise.Commands(about("").Parser(new(commands)).Model.Node)
}

func TestPromisedCommands(t *testing.T) {
	promise.Check(t, "../../build/promises/carrel-commands.txt", commandFacts())
}

// The data is such that the commands print every field that they have.
func TestPromisedOutput(t *testing.T) {
	dir := t.TempDir()
	run := func(input, command string) []byte {
		t.Helper()
		var notes bytes.Buffer
		cmd := exec.Command("carrel", strings.Fields(command)[1:]...)
		cmd.Env = append(os.Environ(), "CARREL_DATA_DIR="+dir, "DBUS_SESSION_BUS_ADDRESS=unix:path="+filepath.Join(dir, "no-bus"), "GORACE=atexit_sleep_ms=0")
		cmd.Stdin, cmd.Stderr = strings.NewReader(input), &notes
		printed, err := cmd.Output()
		if err != nil {
			t.Fatalf("%s: %v\n%s", command, err, &notes)
		}
		return printed
	}
	run("staff password\n", "carrel setup")
	run("7391\n", "carrel patrons add 1001 --name Reader")
	run("", "carrel patrons block 1001")
	run("", "carrel patrons block 2002")
	run("", "carrel programs add Shell -- sh")
	stop, err := control.Serve(dir, lockedKiosk{})
	if err != nil {
		t.Fatal(err)
	}
	defer stop()

	// Every command that has --json is run, so a new one cannot go unrecorded.
	more := map[string][]string{"carrel patrons list": {"", " --blocked"}, "carrel passes": {" --count 1"}}
	var facts []string
	for _, fact := range commandFacts() {
		command, ok := strings.CutSuffix(fact, ": --json bool")
		if !ok {
			continue
		}
		variants := more[command]
		if variants == nil {
			variants = []string{""}
		}
		for _, flags := range variants {
			found, err := promise.Output(command, run("", command+" --json"+flags))
			if err != nil {
				t.Fatal(err)
			}
			facts = append(facts, found...)
		}
	}
	promise.Check(t, "../../build/promises/carrel-output.txt", facts)
}

type lockedKiosk struct{ control.Kiosk }

func (lockedKiosk) Status() (session.State, int) { return session.Locked, 0 }

func (lockedKiosk) Examine() doctor.Report {
	return doctor.Report{Status: doctor.Warning, Findings: []doctor.Finding{{Check: "swap", Status: doctor.Warning, Detail: "on", Fix: "turn it off"}}}
}

package cli

import (
	"bytes"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/hubtest"
	"carrel/backend/internal/hub/sim"
	"carrel/internal/promise"
)

func commandFacts() []string { return promise.Commands(about("").Parser(new(commands)).Model.Node) }

func TestPromisedCommands(t *testing.T) {
	promise.Check(t, "../../../../build/promises/hub-commands.txt", commandFacts())
}

// The data is such that the commands print every field that they have.
func TestPromisedOutput(t *testing.T) {
	t.Parallel()
	library := hubtest.New(t, "")
	run := func(input, command string) []byte {
		t.Helper()
		var notes bytes.Buffer
		cmd := exec.Command("carrel-hub", strings.Fields(command)[1:]...)
		cmd.Env = append(os.Environ(), "CARREL_HUB_DATA_DIR="+library.Home.Dir, "GORACE=atexit_sleep_ms=0")
		cmd.Stdin, cmd.Stderr = strings.NewReader(input), &notes
		printed, err := cmd.Output()
		if err != nil {
			t.Fatalf("%s: %v\n%s", command, err, &notes)
		}
		return printed
	}
	run("7391\n", "carrel-hub patrons add 1001 --name Reader")
	run("", "carrel-hub patrons block 1001")
	run("", "carrel-hub patrons block 2002")
	run("", "carrel-hub programs add Shell -- sh")
	token := run("", "carrel-hub token --group "+hub.FirstGroup+" --address "+hubtest.Serve(t, library, "").Address)
	if _, err := new(sim.Room).Join(t.Context(), string(token), sim.Options{Name: "PC"}); err != nil {
		t.Fatal(err)
	}
	run("", "carrel-hub settings set queue.enabled on")
	run("", "carrel-hub settings set bookings.days_ahead 1")
	run("", "carrel-hub queue add 3003")
	run("", "carrel-hub bookings add 3003 --at "+time.Now().AddDate(0, 0, 2).Format(time.DateOnly)+"T12:00")
	run("", "carrel-hub screens add Hall")

	// Every command that has --json is run, so a new one cannot go unrecorded.
	more := map[string][]string{"carrel-hub patrons list": {" --blocked"}, "carrel-hub report": {" --year 2030", " --by waits"}}
	var facts []string
	for _, fact := range commandFacts() {
		command, ok := strings.CutSuffix(fact, ": --json bool")
		if !ok {
			continue
		}
		for _, flags := range append(more[command], "") {
			found, err := promise.Output(command, run("", command+" --json"+flags))
			if err != nil {
				t.Fatal(err)
			}
			facts = append(facts, found...)
		}
	}
	promise.Check(t, "../../../../build/promises/hub-output.txt", facts)
}

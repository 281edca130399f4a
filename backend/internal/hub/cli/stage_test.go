package cli

import (
	"bufio"
	"context"
	"crypto/sha256"
	"crypto/tls"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"carrel/backend/doctor"
	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub/sim"
	"carrel/backend/internal/hub/wire"
)

const patience = time.Minute

// A stage is what runs beside one script: a hub, and simulated terminals.
type stage struct {
	env      *testscript.Env
	hub      *exec.Cmd
	room     sim.Room
	commands chan wire.Command
}

type stageKey struct{}

func newStage(env *testscript.Env) *stage {
	s := &stage{env: env, commands: make(chan wire.Command, 100)}
	env.Defer(func() {
		if s.room.Close(); s.hub != nil {
			_, _ = s.hub.Process.Kill(), s.hub.Wait()
		}
	})
	return s
}

// start LAST ARGS... leaves carrel-hub running. Each line "Name: value" that it prints, up to LAST's, becomes a variable.
func start(ts *testscript.TestScript, _ bool, args []string) {
	s := ts.Value(stageKey{}).(*stage)
	notes, err := os.Create(ts.MkAbs("notes"))
	ts.Check(err)
	defer notes.Close()
	s.hub = exec.Command("carrel-hub", args[1:]...)
	s.hub.Dir, s.hub.Env, s.hub.Stderr = s.env.WorkDir, slices.Concat(s.env.Vars, []string{"PGPASSWORD=" + ts.Getenv("PGPASSWORD")}), notes
	out, err := s.hub.StdoutPipe()
	ts.Check(err)
	ts.Check(s.hub.Start())
	for lines := bufio.NewScanner(out); lines.Scan(); {
		name, value, _ := strings.Cut(lines.Text(), ": ")
		if ts.Setenv(strings.ReplaceAll(name, " ", "_"), value); name == args[0] {
			return
		}
	}
	ts.Fatalf("it ended without printing %s:\n%s", args[0], ts.ReadFile("notes"))
}

// halt interrupts that, which must then succeed.
func halt(ts *testscript.TestScript, _ bool, _ []string) {
	s := ts.Value(stageKey{}).(*stage)
	ts.Check(s.hub.Process.Signal(os.Interrupt))
	ts.Check(s.hub.Wait())
}

// sim NAME ACTION... works a simulated terminal. What it must have heard from the hub, it waits for.
func simulate(ts *testscript.TestScript, negated bool, args []string) {
	s := ts.Value(stageKey{}).(*stage)
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	t := first(s.room.Terminals(), func(t *sim.Terminal) bool { return t.Config().Name == args[0] })
	var err error
	switch args[1] {
	case "join":
		if t, err = s.room.Join(ctx, args[2], sim.Options{Name: args[0], OnCommand: func(c wire.Command) { s.commands <- c }}); err == nil {
			ts.Check(t.SwitchOn())
			err = t.AwaitOnline(ctx)
		}
	case "online":
		err = t.AwaitOnline(ctx)
	case "sign-in":
		_, err = t.SignIn(ctx, admission.Credentials{Card: args[2], PIN: args[3]})
	case "ail":
		t.SetFindings(doctor.Finding{Check: "swap", Status: doctor.Warning, Detail: "it is\x1b[2J on", Fix: "turn it off"})
	case "got":
		c := <-s.commands
		fmt.Fprintln(ts.Stdout(), c.Kind, c.Time, c.Text)
	default:
		ts.Fatalf("no such action")
	}
	if fmt.Fprint(ts.Stderr(), err); (err != nil) != negated {
		ts.Fatalf("got %v", err)
	}
}

// until PATTERN ARGS... runs carrel-hub until its output matches, for what a terminal reports in its own time.
func until(ts *testscript.TestScript, _ bool, args []string) {
	pattern := regexp.MustCompile("(?m)" + args[0])
	for limit := time.Now().Add(patience); ts.Exec("carrel-hub", args[1:]...) != nil || !pattern.MatchString(ts.ReadFile("stdout")); {
		if time.Now().After(limit) {
			ts.Fatalf("no match for %s", pattern)
		}
	}
}

// fetch URL prints the status, the SHA-256 of any certificate, and the body.
func fetch(ts *testscript.TestScript, _ bool, args []string) {
	browser := http.Client{Transport: &http.Transport{TLSClientConfig: &tls.Config{InsecureSkipVerify: true}, DisableKeepAlives: true}}
	answer, err := browser.Get(args[0])
	ts.Check(err)
	defer answer.Body.Close()
	if fmt.Fprintln(ts.Stdout(), answer.Status); answer.TLS != nil {
		fmt.Fprintf(ts.Stdout(), "%X\n", sha256.Sum256(answer.TLS.PeerCertificates[0].Raw))
	}
	_, err = io.Copy(ts.Stdout(), answer.Body)
	ts.Check(err)
}

// certificate DIR leaves an expired certificate and its key there, whose SHA-256 is $FINGERPRINT.
func certificate(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.Mkdir(ts.MkAbs(args[0]), 0o700))
	made, err := ownCertificate(ts.MkAbs(args[0]), time.Now().AddDate(-5, 0, 0))
	ts.Check(err)
	ts.Setenv("FINGERPRINT", fmt.Sprintf("%X", sha256.Sum256(made.Leaf.Raw)))
}

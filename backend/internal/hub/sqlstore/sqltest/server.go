package sqltest

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
)

// script runs a server until its standard input closes, as it does however the test binary ends.
// Its arguments are the programs' folder and the port, and its first line of input is the password.
const script = `
dir=$(mktemp -d /tmp/carrel-postgres-XXXXXX) || exit
trap '' HUP INT TERM PIPE
trap '"$1/pg_ctl" stop -D "$dir/data" -m immediate >/dev/null 2>&1; rm -rf "$dir"' EXIT
cd "$dir" && read -r password && echo "$password" >password || exit
"$1/initdb" -D data -U carrel --pwfile=password -A password -E UTF8 --locale=C --no-sync >log 2>&1 &&
	"$1/pg_ctl" start -D data -l log -t 120 -o "-p $2 -h 127.0.0.1 -k '' -F -N 300 -B 32MB -c full_page_writes=off" >/dev/null 2>&1 ||
	{ cat log; exit 1; }
exec >&- 2>&-
read -r _
`

type server struct {
	port     int
	password string
	input    io.Closer // held, since its finalizer would end the server
}

func (s *server) url(database string) string {
	return fmt.Sprintf("postgres://carrel:%s@127.0.0.1:%d/%s?sslmode=disable", s.password, s.port, database)
}

func start() (s *server, err error) {
	programs, err := findPrograms()
	if err != nil {
		return nil, err
	}
	for range 2 { // another program may take the port first
		if s, err = startFrom(programs); err == nil {
			break
		}
	}
	return s, err
}

func findPrograms() (string, error) {
	found, _ := filepath.Glob("/usr/lib/postgresql/*/bin/initdb")
	if onPath, err := exec.LookPath("initdb"); err == nil {
		found = append(found, onPath)
	}
	if len(found) == 0 {
		return "", errors.New("PostgreSQL is not installed: run build/install-packages.sh test")
	}
	initdb, err := filepath.EvalSymlinks(found[len(found)-1])
	return filepath.Dir(initdb), err
}

func startFrom(programs string) (*server, error) {
	free, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return nil, err
	}
	s := &server{port: free.Addr().(*net.TCPAddr).Port, password: rand.Text()}
	_ = free.Close()

	// A session of its own spares it a kill that is meant for the tests, so that it can clean up.
	command := []string{"setsid", "sh", "-c", script, "sh", programs, strconv.Itoa(s.port)}
	if os.Geteuid() == 0 { // which PostgreSQL refuses to be
		command = append([]string{"setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"}, command...)
	}
	shell := exec.Command(command[0], command[1:]...)
	shell.Dir = "/"
	input, inErr := shell.StdinPipe()
	output, outErr := shell.StdoutPipe()
	shell.Stderr = shell.Stdout
	if err := errors.Join(inErr, outErr, shell.Start()); err != nil {
		return nil, fmt.Errorf("start PostgreSQL: %w", err)
	}
	s.input = input
	_, _ = fmt.Fprintln(input, s.password)
	said, _ := io.ReadAll(output)
	if err := run(s.url("postgres"), `SELECT 1`); err != nil {
		return nil, errors.Join(fmt.Errorf("start PostgreSQL: %w\n%s", err, bytes.TrimSpace(said)), input.Close(), shell.Wait())
	}
	return s, nil
}

package cli

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/term"

	"carrel/backend/textfile"
)

const longestLine = 4096

// secret asks at a terminal, without echo. Otherwise it reads one line of
// standard input, as a shell or PowerShell would send it.
func (e *env) secret(name string) (string, error) {
	if e.atTerminal() {
		return e.ask(name + ": ")
	}
	if e.lines == nil {
		e.lines = linesOf(e.in)
	}
	return readLine(e.lines)
}

// secretFrom is newSecret, unless a file is named; then it is that file's first line.
func (e *env) secretFrom(path, name string) (string, error) {
	if path == "" || path == "-" {
		return e.newSecret(name)
	}
	file, err := e.openFile(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	return readLine(linesOf(file))
}

func linesOf(r io.Reader) *bufio.Reader {
	return bufio.NewReader(io.LimitReader(textfile.NewReader(r), longestLine))
}

func readLine(lines *bufio.Reader) (string, error) {
	line, err := lines.ReadString('\n')
	if err != nil && !errors.Is(err, io.EOF) {
		return "", fmt.Errorf("read a secret: %w", err)
	}
	return strings.TrimRight(line, "\r\n"), nil
}

// newSecret is secret, but at a terminal it asks twice.
func (e *env) newSecret(name string) (string, error) {
	first, err := e.secret(name)
	if err != nil || !e.atTerminal() {
		return first, err
	}
	second, err := e.ask(name + ", again: ")
	if err == nil && first != second {
		err = errors.New("the two did not match, so nothing was changed: try again")
	}
	return first, err
}

func (e *env) atTerminal() bool { return term.IsTerminal(int(e.in.Fd())) }

func (e *env) ask(prompt string) (string, error) {
	fmt.Fprint(e.notes, prompt)
	defer fmt.Fprintln(e.notes)
	typed, err := term.ReadPassword(int(e.in.Fd()))
	return string(typed), err
}

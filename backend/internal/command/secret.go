package command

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

// Secret asks at a terminal, without echo. Otherwise it reads one line of
// standard input, as a shell or PowerShell would send it.
func (e *Env) Secret(name string) (string, error) {
	if e.atTerminal() {
		return e.ask(name + ": ")
	}
	if e.lines == nil {
		e.lines = linesOf(e.In)
	}
	return readLine(e.lines)
}

// SecretFrom is NewSecret, unless a file is named; then it is that file's first line.
func (e *Env) SecretFrom(path, name string) (string, error) {
	if path == "" || path == "-" {
		return e.NewSecret(name)
	}
	file, err := e.OpenFile(path)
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

// NewSecret is Secret, but at a terminal it asks twice.
func (e *Env) NewSecret(name string) (string, error) {
	first, err := e.Secret(name)
	if err != nil || !e.atTerminal() {
		return first, err
	}
	second, err := e.ask(name + ", again: ")
	if err == nil && first != second {
		err = errors.New("the two did not match, so nothing was changed: try again")
	}
	return first, err
}

func (e *Env) atTerminal() bool { return term.IsTerminal(int(e.In.Fd())) }

func (e *Env) ask(prompt string) (string, error) {
	fmt.Fprint(e.Notes, prompt)
	defer fmt.Fprintln(e.Notes)
	typed, err := term.ReadPassword(int(e.In.Fd()))
	return string(typed), err
}

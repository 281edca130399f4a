package workspace

import (
	"fmt"
	"net/url"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"carrel/backend/invalid"
)

const (
	longestName    = 60
	longestCommand = 4000
)

// NewProgram checks what staff have typed. A command that is only a web address makes a site.
func NewProgram(name string, command []string) (Program, error) {
	p := Program{Name: strings.TrimSpace(name)}
	if p.Name == "" {
		return p, invalid.Field("name", "the name is empty: give the name that patrons will see")
	}
	if err := invalid.Line(p.Name, longestName); err != nil {
		return p, invalid.Field("name", "the name %v", err)
	}
	if len(command) == 0 || command[0] == "" {
		return p, invalid.Field("command", "there is nothing to start: give a command, or a web address that begins with https://")
	}
	if err := invalid.Line(strings.ReplaceAll(strings.Join(command, " "), "\n", " "), longestCommand); err != nil {
		return p, invalid.Field("command", "the command %v", err)
	}

	if strings.Contains(command[0], "://") {
		site, err := url.Parse(command[0])
		if err != nil || len(command) > 1 || site.Host == "" || !slices.Contains([]string{"http", "https"}, site.Scheme) {
			return p, invalid.Field("command", "%s is not a web address: write it like https://example.org", invalid.Quote(strings.Join(command, " ")))
		}
		p.URL = command[0]
		return p, nil
	}
	p.Command = slices.Clone(command)
	if filepath.Base(command[0]) != command[0] {
		p.Command[0], _ = filepath.Abs(command[0]) // the kiosk will not run in this folder
	}
	return p, nil
}

// Missing reports whether p's command is not installed.
func (p Program) Missing() bool {
	if p.URL != "" {
		return false
	}
	_, err := exec.LookPath(p.Command[0])
	return err != nil
}

// Target returns the web address, or the command as [SplitCommand] would read it.
func (p Program) Target() string {
	words := slices.Clone(p.Command)
	for i, word := range words {
		if word == "" || strings.ContainsFunc(word, unicode.IsSpace) || strings.ContainsAny(word, `"'`) {
			words[i] = `"` + strings.ReplaceAll(word, `"`, `"'"'"`) + `"`
		}
	}
	return p.URL + strings.Join(words, " ")
}

// SplitCommand splits a command line at spaces, except within single or double
// quotes. A backslash is an ordinary character, as Windows paths need.
func SplitCommand(line string) ([]string, error) {
	var words []string
	var word strings.Builder
	var quote rune
	inWord := false
	for _, r := range line + " " {
		switch {
		case quote != 0 && r == quote:
			quote = 0
		case quote == 0 && (r == '"' || r == '\''):
			quote, inWord = r, true
		case quote != 0 || !unicode.IsSpace(r):
			word.WriteRune(r)
			inWord = true
		case inWord:
			words, inWord = append(words, word.String()), false
			word.Reset()
		}
	}
	if quote != 0 {
		return nil, fmt.Errorf("the command opens a quote and does not close it: add the second %c", quote)
	}
	return words, nil
}

// Choose is [NewProgram], except that a name alone stands for the installed program of that name.
func Choose(name string, command []string, installed func() []Program) (Program, error) {
	if len(command) == 0 {
		for _, p := range installed() {
			if strings.EqualFold(p.Name, strings.TrimSpace(name)) {
				return p, nil
			}
		}
	}
	return NewProgram(name, command)
}

// HasBrowser reports whether sites can be opened with the given choice of [Config.Browser].
func HasBrowser(choice string) bool {
	_, err := commandFor(Program{URL: "https://example.org"}, choice, Installed)
	return err == nil
}

// Package command is what the command lines of carrel and carrel-hub have in common: parsing,
// secrets, files, the manual, and the commands that both have. Start with [Program.Main].
package command

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/alecthomas/kong"
)

// A Program is one of the two.
type Program struct {
	Name, Version string
	Purpose       string      // follows the name in the manual
	Description   string      // opens the help
	IsTerminal    bool        // so patrons open their programs on this machine
	Files         [][2]string // for the manual: each path, and what it is
}

const aboutSecrets = "PINs and passwords are asked for at the terminal, or read as one line of standard input. They never go on the command line."

// ErrAlreadySaid is a failure that the command's output has explained.
var ErrAlreadySaid = errors.New("see above")

// Parser returns the parser that fills in commands. In their help, ${program} stands for p's name.
func (p Program) Parser(commands any) *kong.Kong {
	parser := kong.Must(commands,
		kong.Name(p.Name),
		kong.Description(p.Description+"\n\n"+aboutSecrets),
		kong.Vars{"program": p.Name, "version": p.Name + " " + p.Version},
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}))
	for _, n := range visibleTree(parser.Model.Node) {
		n.Detail = strings.ReplaceAll(n.Detail, "${program}", p.Name) // kong does so only in tags
	}
	return parser
}

// Main parses args into commands, has run carry out the chosen one, and returns
// the exit status: 1 for a failure, and 2 for a command line that makes no sense.
func (p Program) Main(commands any, args []string, run func(*kong.Context, *Env) error) int {
	parser := p.Parser(commands)
	if len(args) > 0 && args[0] == "help" {
		args = append(args[1:], "--help")
	}
	chosen, err := parser.Parse(args)
	if err != nil {
		fmt.Fprintf(os.Stderr, "%s: %s\n", p.Name, explainUsage(parser.Model.Node, err))
		return 2
	}
	e := &Env{About: p, Administrator: isAdministrator(), In: os.Stdin, Out: os.Stdout, Notes: os.Stderr}
	chosen.Bind(e)
	if err = run(chosen, e); err == nil {
		return 0
	}
	if !errors.Is(err, ErrAlreadySaid) {
		fmt.Fprintf(os.Stderr, "%s: %v\n", p.Name, err)
	}
	return 1
}

// Version is the command that prints it.
type Version struct{}

// Run is called by the parser.
func (Version) Run(e *Env) error {
	_, err := fmt.Fprintln(e.Out, e.About.Name, e.About.Version)
	return err
}

package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/alecthomas/kong"
)

// manualCmd writes the package's man page and completions, from the same model as the help.
type manualCmd struct {
	Format string `arg:"" enum:"man,bash,zsh,fish"`
}

func (c manualCmd) Run(e *env, chosen *kong.Context) error {
	write := map[string]func(io.Writer, []*kong.Node){"man": writeMan, "bash": writeBash, "zsh": writeZsh, "fish": writeFish}
	var text strings.Builder
	write[c.Format](&text, visibleTree(chosen.Model.Node))
	_, err := io.WriteString(e.out, text.String())
	return err
}

// visibleTree returns a command, and then all that the help shows below it.
func visibleTree(n *kong.Node) []*kong.Node {
	tree := []*kong.Node{n}
	for _, child := range subcommands(n) {
		tree = append(tree, visibleTree(child)...)
	}
	return tree
}

func subcommands(n *kong.Node) []*kong.Node {
	return slices.DeleteFunc(slices.Clone(n.Children), func(child *kong.Node) bool { return child.Hidden })
}

func writeMan(w io.Writer, tree []*kong.Node) {
	fmt.Fprint(w, ".TH CARREL 1\n.SH NAME\ncarrel \\- lock a shared public terminal when its patron walks away\n"+
		".SH SYNOPSIS\n.B carrel\n[\\fIcommand\\fR] [\\fIflags\\fR]\n.SH DESCRIPTION\n")
	for i, n := range tree {
		if len(n.Children) > 0 && i > 0 {
			continue
		}
		if i > 0 {
			fmt.Fprintf(w, ".SS %s\n", roff("carrel "+n.Summary()))
		}
		for paragraph := range strings.SplitSeq(strings.TrimSpace(n.Help+"\n\n"+n.Detail), "\n\n") {
			if strings.HasPrefix(paragraph, " ") {
				fmt.Fprintf(w, ".PP\n.EX\n%s\n.EE\n", roff(paragraph))
			} else {
				fmt.Fprintf(w, ".PP\n%s\n", roff(paragraph))
			}
		}
		for _, arg := range n.Positional {
			fmt.Fprintf(w, ".TP\n\\fI%s\\fR\n%s\n", roff(arg.Summary()), roff(arg.Help))
		}
		for _, flag := range n.Flags {
			if !flag.Hidden {
				fmt.Fprintf(w, ".TP\n\\fB%s\\fR\n%s\n", roff(flag.String()), roff(flag.Help))
			}
		}
		if i == 0 {
			fmt.Fprintln(w, ".SH COMMANDS")
		}
	}
	fmt.Fprint(w, ".SH FILES\n.TP\n/var/lib/carrel/data\nThe data folder of a kiosk machine.\n.TP\n~/.local/share/carrel\nThe data folder otherwise.\n"+
		".TP\n/usr/share/doc/carrel\nThe manual.\n")
}

// roff keeps text from being read as requests.
func roff(text string) string {
	return `\&` + strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, `"`, `\(dq`, "\n", "\n\\&").Replace(text)
}

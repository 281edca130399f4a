package command

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/alecthomas/kong"
)

// Manual writes the package's man page and completions, from the same model as the help.
type Manual struct {
	Format string `arg:"" enum:"man,bash,zsh,fish"`
}

// Run is called by the parser.
func (c Manual) Run(e *Env, chosen *kong.Context) error {
	write := map[string]func(io.Writer, []*kong.Node){"man": e.About.writeMan, "bash": writeBash, "zsh": writeZsh, "fish": writeFish}
	var text strings.Builder
	write[c.Format](&text, visibleTree(chosen.Model.Node))
	_, err := io.WriteString(e.Out, text.String())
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

func (p Program) writeMan(w io.Writer, tree []*kong.Node) {
	fmt.Fprintf(w, ".TH %s 1\n.SH NAME\n%s \\- %s\n.SH SYNOPSIS\n.B %[2]s\n[\\fIcommand\\fR] [\\fIflags\\fR]\n.SH DESCRIPTION\n",
		strings.ToUpper(p.Name), p.Name, p.Purpose)
	for i, n := range tree {
		if len(n.Children) > 0 && len(n.Flags) == 0 && i > 0 {
			continue
		}
		if i > 0 {
			fmt.Fprintf(w, ".SS %s\n", roff(p.Name+" "+n.Summary()))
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
	fmt.Fprintln(w, ".SH FILES")
	for _, file := range p.Files {
		fmt.Fprintf(w, ".TP\n%s\n%s\n", roff(file[0]), roff(file[1]))
	}
}

// roff keeps text from being read as requests.
func roff(text string) string {
	return `\&` + strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, `"`, `\(dq`, "\n", "\n\\&").Replace(text)
}

package command

import (
	"fmt"
	"io"
	"strings"

	"github.com/alecthomas/kong"
)

// Each shell's script follows the typed words down the commands, and offers the
// words of the one that it reaches, or file names where that has no subcommands.

func pathOf(n *kong.Node) string {
	if n.Parent == nil {
		return n.Name
	}
	return pathOf(n.Parent) + "/" + n.Name
}

func wordsOf(n *kong.Node) (commands, flags string) {
	for _, child := range subcommands(n) {
		commands += " " + child.Name
	}
	for _, group := range n.AllFlags(true) {
		for _, flag := range group {
			flags += " --" + flag.Name
		}
	}
	return strings.TrimSpace(commands), strings.TrimSpace(flags)
}

// writeLookup writes a function, for bash and zsh alike, that sets offer from the words before the cursor.
func writeLookup(w io.Writer, tree []*kong.Node) {
	fmt.Fprintf(w, "_%s_offer() {\n\tlocal current=$1 at= word names flags\n\tshift\n\tfor word in %[1]s \"$@\"; do\n\t\tcase $at$word in\n", tree[0].Name)
	for _, n := range tree {
		commands, flags := wordsOf(n)
		fmt.Fprintf(w, "\t\t%s) names='%s' flags='%s' ;;\n", pathOf(n), commands, flags)
	}
	fmt.Fprint(w, "\t\t*) continue ;;\n\t\tesac\n\t\tat=$at$word/\n\tdone\n\tcase $current in\n\t-*) offer=$flags ;;\n\t*) offer=$names ;;\n\tesac\n}\n")
}

func writeBash(w io.Writer, tree []*kong.Node) {
	writeLookup(w, tree)
	fmt.Fprintf(w, `_%s() {
	local offer
	_%[1]s_offer "$2" "${COMP_WORDS[@]:1:COMP_CWORD-1}"
	mapfile -t COMPREPLY < <(compgen -W "$offer" -- "$2")
}
complete -o default -F _%[1]s %[1]s
`, tree[0].Name)
}

func writeZsh(w io.Writer, tree []*kong.Node) {
	fmt.Fprintln(w, "#compdef", tree[0].Name)
	writeLookup(w, tree)
	fmt.Fprintf(w, `local offer
_%s_offer "$PREFIX" "${(@)words[2,CURRENT-1]}"
compadd -- ${=offer} || _files
`, tree[0].Name)
}

func writeFish(w io.Writer, tree []*kong.Node) {
	quote := strings.NewReplacer(`\`, `\\`, "'", `\'`).Replace
	for _, n := range tree {
		within := "true"
		for _, name := range strings.Split(pathOf(n), "/")[1:] {
			within += "; and __fish_seen_subcommand_from " + name
		}
		commands, _ := wordsOf(n)
		for _, child := range subcommands(n) {
			fmt.Fprintf(w, "complete -c %s -f -n '%s; and not __fish_seen_subcommand_from %s' -a %s -d '%s'\n", tree[0].Name, within, commands, child.Name, quote(child.Help))
		}
		for _, flag := range n.Flags {
			if !flag.Hidden {
				fmt.Fprintf(w, "complete -c %s -n '%s' -l %s -d '%s'\n", tree[0].Name, within, flag.Name, quote(flag.Help))
			}
		}
	}
}

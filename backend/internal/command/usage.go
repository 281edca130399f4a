package command

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/alecthomas/kong"

	"carrel/backend/invalid"
)

// rewordings put the parser's complaints into words for staff. The first that matches applies.
var rewordings = []struct {
	complaint *regexp.Regexp
	words     string
}{
	{regexp.MustCompile(`^(\S+): expected a valid \d+ bit u?int but got (".*")`), "$1 takes a whole number, and $2 is none"},
	{regexp.MustCompile(`^(\S+): bool value must be .*`), "$1 takes no value: give it alone, or leave it out"},
	{regexp.MustCompile(`^(--\S+): expected .*`), "$1 needs a value; if that begins with a hyphen, write $1=VALUE"},
	{regexp.MustCompile(`^unknown flag (\S+), did you mean (.*)`), "there is no option $1 here: did you mean $2"},
	{regexp.MustCompile(`^unknown flag (\S+).*`), "there is no option $1 here; put -- before a value that begins with a hyphen"},
	{regexp.MustCompile(`^missing flags: (.*)`), "this also needs $1"},
	{regexp.MustCompile(`^expected one of (.*)`), "add one of $1"},
	{regexp.MustCompile(`^(?:expected|missing positional arguments) "?(<.*>[ .]*)"?$`), "add $1"},
	{regexp.MustCompile(`^(\S+ (?:must be one of .*|and \S+ can't be used together)|flag \S+ applies to .*)`), "$1"},
}

var strayWord = regexp.MustCompile(`(?s)^unexpected argument (.*?)(?:, did you mean .*)?$`)

// explainUsage says what is wrong with a command line, and where its help is.
func explainUsage(root *kong.Node, err error) string {
	command := root
	if parse, ok := errors.AsType[*kong.ParseError](err); ok && parse.Context != nil {
		if chosen := parse.Context.Selected(); chosen != nil && (chosen != root.DefaultCmd || firstWord(parse.Context.Args) == chosen.Name) {
			command = chosen
		}
	}
	return fmt.Sprintf("%s\nRun `%s --help` to see how it is used.", reword(command, err.Error()), command.FullPath())
}

func firstWord(args []string) string { return append(args[:len(args):len(args)], "")[0] }

func reword(command *kong.Node, complaint string) string {
	if stray := strayWord.FindStringSubmatch(complaint); stray != nil {
		if len(command.Children) == 0 { // it is not repeated, as it may be a PIN
			return "there are too many words: put quotes round a value that has spaces, and give PINs and passwords only when asked"
		}
		return "there is no command " + invalid.Quote(stray[1]) + suggest(command, strings.ToLower(stray[1]))
	}
	for _, r := range rewordings {
		if r.complaint.MatchString(complaint) {
			return r.complaint.ReplaceAllString(complaint, r.words)
		}
	}
	return "the command line cannot be understood"
}

// suggest looks among the commands for one that was mistyped or cut short, or is one level down.
func suggest(parent *kong.Node, typed string) string {
	best, least := "", len(typed)/3+2
	for _, command := range parent.Children {
		distance := levenshtein.ComputeDistance(typed, command.Name)
		if len(typed) > 2 && strings.HasPrefix(command.Name, typed) {
			distance = 1
		}
		if distance < least && !command.Hidden {
			best, least = command.FullPath(), distance
		}
	}
	for _, command := range parent.Leaves(true) {
		if least > 1 && command.Name == typed {
			best, least = command.FullPath(), 0
		}
	}
	if best == "" {
		return ""
	}
	return ": did you mean `" + best + "`?"
}

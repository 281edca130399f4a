package promise

import (
	"encoding/json"
	"fmt"

	"github.com/alecthomas/kong"
)

// Commands describes a command and all below it, hidden ones too, with their arguments and flags.
func Commands(command *kong.Node) []string {
	name := command.Name
	for above := command.Parent; above != nil; above = above.Parent {
		name = above.Name + " " + name
	}
	facts := []string{name}
	for _, alias := range command.Aliases {
		facts = append(facts, name+": alias "+alias)
	}
	if command.DefaultCmd != nil {
		facts = append(facts, name+": default command "+command.DefaultCmd.Name)
	}
	for i, argument := range command.Positional {
		subject := fmt.Sprintf("%s: argument %d", name, i+1)
		facts = append(facts, subject+" "+argument.Summary())
		facts = append(facts, choices(subject, argument)...)
	}
	for _, flag := range command.Flags {
		facts = append(facts, flagFacts(name+": --"+flag.Name, flag)...)
	}
	for _, child := range command.Children {
		facts = append(facts, Commands(child)...)
	}
	return facts
}

func flagFacts(subject string, flag *kong.Flag) []string {
	usage := subject + " " + flag.Target.Kind().String()
	if flag.Required {
		usage += ", required"
	}
	facts := append(choices(subject, flag.Value), usage)
	if flag.Short != 0 {
		facts = append(facts, fmt.Sprintf("%s alias -%c", subject, flag.Short))
	}
	for _, alias := range flag.Aliases {
		facts = append(facts, subject+" alias --"+alias)
	}
	return facts
}

func choices(subject string, value *kong.Value) (facts []string) {
	if value.Enum != "" {
		for _, choice := range value.EnumSlice() {
			facts = append(facts, subject+" takes "+choice)
		}
	}
	return facts
}

// Output describes the JSON that a command has printed: the path and type of each
// value. It cannot see a field that was left out, nor into an empty array.
func Output(command string, printed []byte) ([]string, error) {
	var value any
	if err := json.Unmarshal(printed, &value); err != nil {
		return nil, fmt.Errorf("read the output of %s: %w", command, err)
	}
	return valueFacts(command+": $", value), nil
}

func valueFacts(path string, value any) (facts []string) {
	switch value := value.(type) {
	case map[string]any:
		for name, field := range value {
			facts = append(facts, valueFacts(path+"."+name, field)...)
		}
	case []any:
		for _, element := range value {
			facts = append(facts, valueFacts(path+"[]", element)...)
		}
	case float64:
		return []string{path + " number"}
	case nil:
		return []string{path + " null"}
	default:
		return []string{fmt.Sprintf("%s %T", path, value)}
	}
	return facts
}

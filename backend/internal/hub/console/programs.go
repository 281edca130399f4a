package console

import (
	"context"
	"slices"
	"strings"

	"carrel/backend/folder"
	"carrel/backend/internal/hub"
	"carrel/backend/invalid"
	"carrel/backend/workspace"
)

type scopedPrograms struct {
	Scope    hub.Scope `json:"scope"`
	From     hub.Scope `json:"from" doc:"The layer whose list it is."`
	Programs []program `json:"programs"`
}

type programForm struct {
	Name   string `json:"name"`
	Target string `json:"target" doc:"A command line, or a web address."`
}

type program struct {
	Name   string `json:"name"`
	Target string `json:"target"`
	Site   bool   `json:"site"`
}

func (*console) programs(ctx context.Context, who caller, in *InScope) (scopedPrograms, error) {
	p, err := who.Profile(ctx, in.scope())
	page := scopedPrograms{p.Scope, p.ProgramsFrom, []program{}}
	for _, one := range p.Programs {
		page.Programs = append(page.Programs, program{one.Name, one.Target(), one.URL != ""})
	}
	return page, err
}

// editPrograms gives a scope its own list, made from the one in force there.
func (c *console) editPrograms(ctx context.Context, who caller, in InScope, edit func([]workspace.Program) ([]workspace.Program, error)) (scopedPrograms, error) {
	p, err := who.Profile(ctx, in.scope())
	if err != nil {
		return scopedPrograms{}, err
	}
	edited, err := edit(append([]workspace.Program{}, p.Programs...))
	if err == nil {
		err = who.Apply(ctx, in.scope(), folder.Profile{Programs: edited})
	}
	if err != nil {
		return scopedPrograms{}, err
	}
	return c.programs(ctx, who, &in)
}

func (c *console) addProgram(ctx context.Context, who caller, in *struct {
	InScope
	Body programForm
}) (scopedPrograms, error) {
	return c.editPrograms(ctx, who, in.InScope, func(list []workspace.Program) ([]workspace.Program, error) {
		command, err := workspace.SplitCommand(in.Body.Target)
		if err != nil {
			return nil, invalid.Field("command", "%v", err)
		}
		added, err := workspace.NewProgram(in.Body.Name, command)
		if len(added.Command) > 0 && added.Command[0] != command[0] {
			return nil, invalid.Field("command", "the command is relative to some folder: give its name alone, or its whole path on the terminals")
		}
		return append(list, added), err
	})
}

func (c *console) removeProgram(ctx context.Context, who caller, in *struct {
	InScope
	Program string `query:"program" required:"true"`
}) (scopedPrograms, error) {
	return c.editPrograms(ctx, who, in.InScope, func(list []workspace.Program) ([]workspace.Program, error) {
		i := slices.IndexFunc(list, func(p workspace.Program) bool { return strings.EqualFold(p.Name, in.Program) })
		if i < 0 {
			return nil, hub.NotFound("program", in.Program)
		}
		return slices.Delete(list, i, i+1), nil
	})
}

func (c *console) inheritPrograms(ctx context.Context, who caller, in *InScope) (scopedPrograms, error) {
	if err := who.InheritPrograms(ctx, in.scope()); err != nil {
		return scopedPrograms{}, err
	}
	return c.programs(ctx, who, in)
}

package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"carrel/backend/internal/hub"
)

// scopeFlags narrow a family of commands to one part of the library. Each is named as its level is.
type scopeFlags struct {
	Branch   string `xor:"scope" help:"For one branch, rather than the whole library." placeholder:"NAME"`
	Group    string `xor:"scope" help:"For one group." placeholder:"NAME"`
	Terminal string `xor:"scope" help:"For one terminal." placeholder:"NAME"`
}

// findScope refuses an empty name, as from an unset variable, which must not come to mean the whole library.
func (e *env) findScope(chosen *kong.Context) error {
	for _, step := range chosen.Path {
		if step.Flag == nil || !slices.Contains(step.Flag.Xor, "scope") {
			continue
		}
		e.scope = hub.Scope{Level: hub.Level(step.Flag.Name), Name: step.Flag.Target.String()}
		if strings.TrimSpace(e.scope.Name) == "" {
			return fmt.Errorf("--%s is empty: give a name, or leave it out for the whole library", e.scope.Level)
		}
	}
	return nil
}

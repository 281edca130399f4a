package doctor

import (
	"strings"

	"carrel/backend/workspace"
)

func (t Terminal) files() Finding { return filesFinding(workspace.FileGaps()) }

func filesFinding(gaps []workspace.Gap) Finding {
	if len(gaps) == 0 {
		return ok("patrons have a file manager, and documents open in the office program")
	}
	var packages, effects []string
	for _, gap := range gaps {
		packages, effects = append(packages, gap.Package), append(effects, gap.Effect)
	}
	return warn("install "+strings.Join(packages, ", "), "%s", strings.Join(effects, "; "))
}

package reports

import (
	"cmp"
	"slices"

	"carrel/backend/internal/hub"
	"carrel/backend/report"
)

// removed marks a terminal that has been revoked, and stands for the name of a group or branch that is gone.
const removed = "(removed)"

// A Share is the tally of one branch, group or terminal.
type Share struct {
	ID   string `json:"id"`
	Name string `json:"name"`
	report.Tally
}

// shares are by ID.
type shares map[string]*Share

// of adds the share if it is new.
func (s shares) of(id string) *Share {
	if s[id] == nil {
		s[id] = &Share{ID: id, Tally: report.NewTally()}
	}
	return s[id]
}

func (s shares) list(names map[string]string) []Share {
	list := make([]Share, 0, len(s))
	for id, share := range s {
		list = append(list, Share{id, cmp.Or(names[id], removed), share.Tally})
	}
	order := hub.NameOrder()
	slices.SortFunc(list, func(a, b Share) int { return cmp.Or(order(a.Name, b.Name), cmp.Compare(a.ID, b.ID)) })
	return list
}

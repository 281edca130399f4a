package hub

import (
	"context"
	"time"

	"carrel/backend/internal/staff"
	"carrel/backend/invalid"
)

// StaffAt is [Desk.Staff] by a branch's date, for making passes. The branch can be
// left out while it is the same date at all of the actor's.
func (d *Desk) StaffAt(ctx context.Context, branch string) (*staff.Service, error) {
	var scope Scope
	if branch != "" {
		scope = Scope{BranchLevel, branch}
	}
	area, err := d.Area(ctx, scope)
	if err != nil {
		return nil, err
	}
	dates := make(map[string]bool)
	for _, b := range area.Branches {
		dates[d.hub.Now().In(b.Location()).Format(time.DateOnly)] = true
	}
	if len(dates) != 1 {
		return nil, invalid.Field("branch", "a pass is for one date: choose the branch whose date it is")
	}
	return d.Staff(ctx).In(area.Branches[0].Location()), nil
}

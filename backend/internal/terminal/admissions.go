package terminal

import (
	"context"
	"errors"
	"time"

	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub/client"
	"carrel/backend/store"
)

// admissions asks the hub if there is one, and otherwise the folder. A visit goes on
// when its terminal joins or leaves, so either may be told of the other's grants.
type admissions struct {
	local admission.Admissions
	data  Data
}

func (a admissions) Admit(ctx context.Context, c admission.Credentials) (admission.Grant, error) {
	d := a.data
	if d.Link == nil {
		return a.local.Admit(ctx, c)
	}
	grant, err := d.Link.Admit(ctx, c)
	if errors.Is(err, client.ErrOffline) && d.Settings.AdmitsGuestsOffline() {
		if err := d.Link.CheckVacant(); err != nil {
			return admission.Grant{}, err
		}
		return d.Guest(0), nil
	}
	if err == nil {
		grant.Issuer, grant.Visitor = d.Link.ID(), d.Auth.Vouched(grant.Visitor, c.PIN)
	}
	return grant, err
}

// Guest admits someone to a joined terminal without asking its hub: for limit, or with 0, for guests.limit.
func (d Data) Guest(limit time.Duration) admission.Grant {
	if limit == 0 {
		limit = d.Settings.GuestLimit
	}
	grant := client.Guest(limit)
	grant.Issuer = d.Link.ID()
	return grant
}

func (a admissions) Revoked(g admission.Grant) bool {
	if a.data.Link != nil {
		return a.data.Link.Revoked(g)
	}
	return g.Issuer == "" && a.local.Revoked(g)
}

func (a admissions) Report(ctx context.Context, e admission.SeatEvent) (err error) {
	if link := a.data.Link; link != nil {
		err = link.Report(ctx, a.data.ForHub(e))
	}
	if e.Grant.Issuer == "" {
		return errors.Join(err, a.local.Report(ctx, e))
	}
	// The terminal's own log counts the visit, with no trace of its card. That is also how the next start knows of a crash.
	switch e.Stage {
	case admission.Started:
		return errors.Join(err, a.data.Folder.DB.Record(store.Event{At: e.Began, Kind: store.SessionStarted, Reason: string(e.Grant.Origin)}))
	case admission.Ended:
		return errors.Join(err, a.data.Folder.DB.Record(store.Event{At: e.Began.Add(e.Length), Kind: store.SessionEnded, Reason: string(e.Reason), Length: e.Length}))
	default:
		return err
	}
}

// ForHub returns e as the present hub can take it. To that, a visit from before the terminal joined is a guest's.
func (d Data) ForHub(e admission.SeatEvent) admission.SeatEvent {
	if e.Grant.Issuer != d.Link.ID() {
		e.Grant.Sealed = ""
	}
	return e
}

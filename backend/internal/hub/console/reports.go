package console

import (
	"bytes"
	"context"
	"fmt"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/reports"
	"carrel/backend/internal/problem"
)

// InDates is a report's question. The whole library is all of one's branches.
type InDates struct {
	InScope
	From string `query:"from" doc:"Like 2027-03-31. Without it, 30 days."`
	To   string `query:"to" doc:"Included. Without it, today."`
}

func (c *console) report(ctx context.Context, who caller, in *InDates) (reports.Usage, error) {
	if !c.limits.reports.TryAcquire(1) {
		return reports.Usage{}, problem.ErrBusy
	}
	defer c.limits.reports.Release(1)
	return reports.Make(ctx, c.hub, who.Actor(), in.scope(), in.From, in.To)
}

func (c *console) reportCSV(ctx context.Context, who caller, in *struct {
	InDates
	By string `query:"by" enum:"day,hour,branch,group,terminal,week,waits" default:"day"`
}) (string, []byte, error) {
	var csv bytes.Buffer
	usage, err := c.report(ctx, who, &in.InDates)
	if err == nil {
		err = usage.WriteTable(&csv, in.By)
	}
	return fmt.Sprintf("sessions-by-%s-%s-to-%s.csv", in.By, usage.From, usage.To), csv.Bytes(), err
}

// InYear is a calendar or fiscal year.
type InYear struct {
	InScope
	Year       int `query:"year" doc:"In which it begins. Without it, the one that holds today."`
	FirstMonth int `query:"firstMonth" minimum:"1" maximum:"12" default:"1"`
}

func (c *console) year(ctx context.Context, who caller, in *InYear) (reports.Year, error) {
	if !c.limits.reports.TryAcquire(1) {
		return reports.Year{}, problem.ErrBusy
	}
	defer c.limits.reports.Release(1)
	return reports.Yearly(ctx, c.hub, who.Actor(), in.scope(), in.Year, in.FirstMonth)
}

func (c *console) yearCSV(ctx context.Context, who caller, in *InYear) (string, []byte, error) {
	var csv bytes.Buffer
	year, err := c.year(ctx, who, in)
	if err == nil {
		err = year.WriteCSV(&csv)
	}
	return fmt.Sprintf("public-computers-%s-to-%s.csv", year.From, year.To), csv.Bytes(), err
}

func (*console) audit(ctx context.Context, who caller, in *struct {
	InBranch
	Before int64 `query:"before" minimum:"0" doc:"The last page's older."`
}) (hub.AuditPage, error) {
	return who.Audit(ctx, in.Branch, in.Before)
}

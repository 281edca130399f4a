package cli

import (
	"fmt"
	"slices"
	"strconv"

	"carrel/backend/internal/hub"
)

type queueCmd struct {
	Add    queueAdd    `cmd:"" help:"Put a card or a pass in the queue, and print its number."`
	List   queueList   `cmd:"" help:"List the numbers that wait, and the terminals that are held for them."`
	Remove queueRemove `cmd:"" help:"Take a number out of the queue."`
}

type queueFlag struct {
	Group string `help:"The group, if several have a queue." placeholder:"NAME"`
}

type queueAdd struct {
	Card string `arg:"" help:"The number on the library card or the pass. No PIN is needed."`
	queueFlag
}

func (c queueAdd) Run(e *env) error {
	return e.withDesk(func(d *hub.Desk) error {
		w, err := d.Enqueue(e.ctx, c.Group, c.Card)
		if err != nil {
			return err
		}
		fmt.Fprintf(e.Notes, "In the queue for %s: %s.\n", w.Group, prospect(w))
		_, err = fmt.Fprintln(e.Out, w.Number)
		return err
	})
}

func prospect(w hub.Waiting) string {
	switch {
	case w.Terminal != "":
		return w.Terminal + " is held until " + w.Until.Format("15:04")
	case w.WaitSeconds < 0:
		return "no turn is expected before closing"
	}
	return fmt.Sprintf("about %d min", (w.WaitSeconds+59)/60)
}

type queueList struct {
	Group string `help:"Only this group's." placeholder:"NAME"`
	JSON  bool   `help:"Print an array of {\"number\", \"group\", \"terminal\", \"until\", \"waitSeconds\"}. The terminal is empty until the turn comes, and the wait is -1 if none is expected."`
}

func (c queueList) Run(e *env) error {
	return e.withDesk(func(d *hub.Desk) error {
		queues, err := d.Queues(e.ctx)
		if err == nil && c.Group != "" {
			var area hub.Area
			area, err = d.Area(e.ctx, hub.Scope{Level: hub.GroupLevel, Name: c.Group})
			queues = slices.DeleteFunc(queues, func(q hub.Queue) bool { return q.GroupID != area.Group })
		}
		if err != nil {
			return err
		}
		all := []hub.Waiting{}
		var rows [][]string
		for _, queue := range queues {
			for _, w := range queue.Waiting {
				rows = append(rows, []string{strconv.Itoa(w.Number), w.Group, w.Card, w.JoinedAt.Format("15:04"), prospect(w)})
				w.Card = ""
				all = append(all, w)
			}
		}
		if c.JSON {
			return e.PrintJSON(all)
		}
		return e.printRows(false, []string{"number", "group", "card", "since", "turn"}, rows)
	})
}

type queueRemove struct {
	Number int `arg:"" help:"The number."`
	queueFlag
}

func (c queueRemove) Run(e *env) error {
	return e.withDesk(func(d *hub.Desk) error { return d.Dequeue(e.ctx, c.Group, c.Number) })
}

package printing

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/OpenPrinting/goipp"
)

// Carrel's marks are attributes of the job, so that they last as long as it does, through restarts too.
const (
	markPrefix = "carrel-"
	visitMark  = markPrefix + "visit" // which visit sent it
	endedMark  = markPrefix + "ended" // when that visit ended, in Unix seconds
	// StaffOption, given to `lp -o`, marks a job that is never cancelled or purged.
	StaffOption = markPrefix + "staff"
)

// RFC 8011's states of a job. Those from cancelled on are final.
const cancelled = 7

type job struct {
	id, state      int
	reasons        []string
	started        bool
	visit          string // empty if it was printed outside the sandbox
	created, ended int    // in Unix seconds; ended is 0 until the job is marked
}

// halfSent reports that CUPS still waits for the end of the document.
func (j job) halfSent() bool { return slices.Contains(j.reasons, "job-incoming") }

// stopping reports that the job is cancelled, but its backend has not let go of the printer.
func (j job) stopping() bool {
	return j.started && j.state == cancelled && slices.Contains(j.reasons, "processing-to-stop-point")
}

// jobs lists the account's jobs except staff's. It includes finished ones, whose titles and files CUPS keeps.
func (c CUPS) jobs() (jobs []job, err error) {
	reply, err := c.ask(c.request(goipp.OpGetJobs, allPrinters(), yes("my-jobs"), keywords("which-jobs", "all"),
		keywords("requested-attributes", "job-id", "job-state", "job-state-reasons", "time-at-creation", "time-at-processing",
			visitMark, endedMark, StaffOption)))
	if err != nil {
		return nil, fmt.Errorf("list the jobs: %w", err)
	}
	for _, group := range reply.Groups {
		if a := group.Attrs; number(a, "job-id") > 0 && text(a, StaffOption) == "" {
			jobs = append(jobs, job{
				id: number(a, "job-id"), state: number(a, "job-state"), reasons: texts(a, "job-state-reasons"), started: number(a, "time-at-processing") > 0,
				visit: text(a, visitMark), created: number(a, "time-at-creation"), ended: number(a, endedMark),
			})
		}
	}
	return jobs, nil
}

func (c CUPS) markEnded(id int, at time.Time) error {
	request := c.request(goipp.OpSetJobAttributes, jobURI(id))
	request.Job.Add(name(endedMark, strconv.FormatInt(at.Unix(), 10)))
	_, err := c.ask(request)
	return err
}

// cancel asks the job's filters and backend to stop, which lets them finish the page.
func (c CUPS) cancel(id int) error {
	_, err := c.ask(c.request(goipp.OpCancelJob, jobURI(id)))
	return err
}

// purge kills whatever still works on the job, and removes its title and files.
func (c CUPS) purge(id int) error {
	_, err := c.ask(c.request(goipp.OpCancelJob, jobURI(id), yes("purge-job")))
	return err
}

// PurgeAll removes the account's jobs except staff's, with no grace.
// It returns nil only once CUPS lists none, or if it is not running.
func (c CUPS) PurgeAll() error {
	if !c.Running() {
		return nil
	}
	for limit := time.Now().Add(patience); time.Now().Before(limit); time.Sleep(50 * time.Millisecond) {
		jobs, err := c.jobs()
		for _, j := range jobs {
			err = errors.Join(err, c.purge(j.id))
		}
		if err != nil || len(jobs) == 0 {
			return err
		}
	}
	return errors.New("a job will not stop")
}

// Printers returns the names of the queues.
func (c CUPS) Printers() (names []string, err error) {
	reply, err := c.ask(c.request(goipp.OpCupsGetPrinters, allPrinters(), keywords("requested-attributes", "printer-name")))
	if err != nil {
		return nil, err
	}
	for _, group := range reply.Groups {
		names = append(names, texts(group.Attrs, "printer-name")...)
	}
	return names, nil
}

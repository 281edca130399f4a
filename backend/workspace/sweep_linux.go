package workspace

import (
	"errors"
	"fmt"
	"os"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"carrel/internal/printing"
)

// Sweep empties the clipboard and the selections. It also removes this account's print
// jobs, except staff's, unless the print service in [Machine.Sockets] looks after them.
func (m Machine) Sweep() error {
	var errs []error
	if err := clearSelections(); err != nil {
		errs = append(errs, fmt.Errorf("empty the clipboard: %w", err))
	}
	if m.Borrowed || m.Sockets != "" {
		return errors.Join(errs...)
	}
	if err := printing.Local().PurgeAll(); err != nil {
		errs = append(errs, fmt.Errorf("remove the print jobs: %w: check that CUPS answers, and lets this account cancel its own jobs", err))
	}
	return errors.Join(errs...)
}

func clearSelections() error {
	display := os.Getenv("DISPLAY")
	if local := localDisplay.FindStringSubmatch(display); display == "" || local != nil && realPath(displaySockets+local[1]) == "" {
		return nil
	}
	x, err := xgb.NewConn()
	if err != nil {
		return err
	}
	defer x.Close()
	const name = "CLIPBOARD"
	clipboard, err := xproto.InternAtom(x, false, uint16(len(name)), name).Reply()
	if err != nil {
		return err
	}
	for _, selection := range []xproto.Atom{clipboard.Atom, xproto.AtomPrimary, xproto.AtomSecondary} {
		err = errors.Join(err, xproto.SetSelectionOwnerChecked(x, xproto.WindowNone, selection, xproto.TimeCurrentTime).Check())
	}
	for buffer := xproto.Atom(xproto.AtomCutBuffer0); buffer <= xproto.AtomCutBuffer7; buffer++ {
		err = errors.Join(err, xproto.DeletePropertyChecked(x, xproto.Setup(x).Roots[0].Root, buffer).Check())
	}
	return err
}

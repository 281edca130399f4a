// Package window is the kiosk's second process: Wails and the page. It shows
// what the first decides, and holds nothing that matters. Start with [Run].
package window

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"os"
	"os/signal"
	"syscall"

	"github.com/wailsapp/wails/v2"
	"github.com/wailsapp/wails/v2/pkg/runtime"

	"carrel/backend/cli"
	"carrel/backend/desktop"
	"carrel/backend/guard"
	"carrel/backend/install"
	"carrel/backend/kiosk"
	"carrel/backend/logfile"
	"carrel/backend/mailbox"
	"carrel/backend/stage"
	"carrel/internal/relay"
)

// errExit is the one ending after which the guard starts no new window.
var errExit = errors.New("asked to exit")

// errStaffExit is the one ending after which a kiosk machine shows its greeter.
var errStaffExit = fmt.Errorf("%w by staff", errExit)

type window struct {
	cli.Launch
	kiosk      *relay.Client
	stage      *stage.Stage
	link       *guard.Link
	snapshots  mailbox.Box[kiosk.Snapshot]
	neighbours mailbox.Box[[]kiosk.Window]
	pings      mailbox.Bell
	end        context.CancelCauseFunc
}

// Run returns nil only if the kiosk was asked to exit.
func Run(launch cli.Launch, page Page) error {
	link, err := guard.Attach()
	if err != nil {
		return err
	}
	if link.Calls == nil {
		return errors.New("this command is for the kiosk's own use: run `carrel run`")
	}
	logfile.Use(launch.Dir)
	desktop.Prepare()
	signalled, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	ctx, end := context.WithCancelCause(signalled)
	defer end(nil)

	w := &window{
		Launch: launch, link: link, end: end,
		snapshots: mailbox.New[kiosk.Snapshot](), neighbours: mailbox.New[[]kiosk.Window](), pings: mailbox.NewBell(),
	}
	finished := make(chan struct{})
	tell, err := w.reporter(finished)
	if err != nil {
		return err
	}
	w.stage = stage.New(tell, launch.Windowed)
	w.kiosk = relay.NewClient(link.Calls, func(s kiosk.Snapshot) { w.stage.Show(s); w.snapshots.Put(s) })
	go func() {
		defer close(finished)
		w.followGuard(ctx)
	}()

	app := wailsOptions(page, launch.Windowed)
	app.AssetServer.Handler = http.HandlerFunc(w.serveLogo)
	app.Bind = page.Bind(w.kiosk, w.stage, func() { end(errStaffExit) })
	app.OnStartup = func(frontend context.Context) {
		go w.keepInPlace(ctx, finished)
		w.sendEvents(frontend, finished)
		runtime.Quit(frontend)
	}
	app.OnBeforeClose = func(context.Context) (veto bool) {
		if launch.Windowed {
			end(errExit)
		}
		select {
		case <-finished:
			return false
		default:
			return true
		}
	}
	end(wails.Run(app))
	<-finished
	switch err := context.Cause(ctx); {
	case errors.Is(err, errStaffExit):
		return install.NoteStaffExit()
	case !errors.Is(err, errExit):
		return err
	}
	return nil
}

func (w *window) fail(err error) {
	w.stage.Abandon(true)
	slog.Error("closing the window", "err", err)
	w.end(err)
}

// keepInPlace keeps the window in its place on the desktop until it closes.
func (w *window) keepInPlace(ctx context.Context, finished <-chan struct{}) {
	native, err := desktop.OpenWindow(w.Windowed)
	if err != nil {
		w.fail(err)
		return
	}
	go w.stage.Run(finished, native, w.neighbours.Put)
	go func() {
		for {
			_ = w.kiosk.SeeWindows(<-w.neighbours) // the guard's death shows on the link
		}
	}()
	select {
	case <-native.RendererGone():
		w.fail(errors.New("the renderer has died"))
	case <-ctx.Done():
	}
}

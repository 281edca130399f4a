package main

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
	"carrel/backend/clock"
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

// window is the kiosk's second process. It shows what the first decides, and holds nothing that matters.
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

// runWindow returns nil only if the kiosk was asked to exit.
func runWindow(launch cli.Launch) error {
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
	page, staff := &App{kiosk: w.kiosk, stage: w.stage}, &Staff{kiosk: w.kiosk, exit: func() { end(errStaffExit) }}
	go func() {
		defer close(finished)
		w.attend(ctx)
	}()

	app := windowOptions(launch.Windowed)
	app.AssetServer.Handler = http.HandlerFunc(w.serveLogo)
	app.Bind = []any{page, staff}
	app.OnStartup = func(page context.Context) {
		go w.hold(ctx, finished)
		w.talk(page, finished)
		runtime.Quit(page)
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

// reporter returns where the stage's reports go: to the guard, and on a real
// terminal to a second cover too, which lasts as long as this process.
func (w *window) reporter(finished <-chan struct{}) (func(guard.Report), error) {
	if w.Windowed {
		return w.link.Report, nil
	}
	cover, err := desktop.OpenCover(false)
	if err != nil {
		return nil, err
	}
	mirror := guard.Mirror(cover, finished)
	return func(r guard.Report) { mirror(r); w.link.Report(r) }, nil
}

// attend follows the guard and the kiosk until ctx is done, and returns once the window may close.
func (w *window) attend(ctx context.Context) {
	go func() { _ = w.kiosk.Follow() }() // the guard's death shows on the link
	silent := false
	err := w.link.Attend(ctx, guard.Listener{
		Ping: func() {
			if w.pings.Ring(); silent && ctx.Err() == nil {
				silent = false
				w.stage.Abandon(false)
			}
		},
		Obey: func(order guard.Order) {
			if w.stage.Obeyed(order); order.Quit {
				w.end(errExit)
			}
		},
		Silent: func() (wait bool) {
			silent = true
			w.stage.Abandon(true)
			return clock.Now() < w.kiosk.Latest().WorkUntil
		},
	})
	if err == nil {
		return
	}
	if w.fail(err); !w.Windowed {
		// Exiting would leave the desktop open to anyone.
		if err := guard.StartSuccessor(w.SuccessorArgs()...); err != nil {
			w.fail(fmt.Errorf("start a new guard: %w", err))
		}
	}
}

func (w *window) fail(err error) {
	w.stage.Abandon(true)
	slog.Error("closing the window", "err", err)
	w.end(err)
}

// hold keeps the window in its place on the desktop until it closes.
func (w *window) hold(ctx context.Context, finished <-chan struct{}) {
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

// serveLogo answers for whatever is not among the page's own files.
func (w *window) serveLogo(reply http.ResponseWriter, request *http.Request) {
	logo, err := w.kiosk.Logo()
	if request.URL.Path != kiosk.LogoPath || err != nil || logo.MediaType == "" {
		http.NotFound(reply, request)
		return
	}
	reply.Header().Set("Content-Type", logo.MediaType)
	_, _ = reply.Write(logo.Content)
}

// talk sends the page its events.
func (w *window) talk(page context.Context, finished <-chan struct{}) {
	for {
		select {
		case s := <-w.snapshots:
			runtime.EventsEmit(page, "snapshot", s)
		case <-w.pings:
			runtime.EventsEmit(page, "ping")
		case <-finished:
			return
		}
	}
}

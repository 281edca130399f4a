package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"

	"github.com/wailsapp/wails/v2"
	"github.com/wailsapp/wails/v2/pkg/runtime"

	"carrel/backend/cli"
	"carrel/backend/clock"
	"carrel/backend/control"
	"carrel/backend/desktop"
	"carrel/backend/doctor"
	"carrel/backend/folder"
	"carrel/backend/guard"
	"carrel/backend/install"
	"carrel/backend/kiosk"
	"carrel/backend/logfile"
	"carrel/backend/mailbox"
	"carrel/backend/secrets"
	"carrel/backend/session"
	"carrel/backend/stage"
	"carrel/backend/workspace"
)

// errExit is the one ending after which the guard starts no new window.
var errExit = errors.New("asked to exit")

// errStaffExit is the one ending after which a kiosk machine shows its greeter.
var errStaffExit = fmt.Errorf("%w by staff", errExit)

// window is the kiosk's second process: the session, and the page that shows it.
type window struct {
	cli.Launch
	kiosk     *kiosk.Kiosk
	stage     *stage.Stage
	link      *guard.Link
	snapshots mailbox.Box[kiosk.Snapshot]
	pings     mailbox.Bell
	end       context.CancelCauseFunc
}

// runWindow returns nil only if the kiosk was asked to exit.
func runWindow(launch cli.Launch) error {
	link, err := guard.Attach()
	if err != nil {
		return err
	}
	logfile.Use(launch.Dir)
	desktop.Prepare()
	signalled, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	ctx, end := context.WithCancelCause(signalled)
	defer end(nil)

	w := &window{Launch: launch, link: link, end: end, snapshots: mailbox.New[kiosk.Snapshot](), pings: mailbox.NewBell()}
	opened, finished := make(chan struct{}), make(chan struct{})
	tell, err := w.reporter(finished)
	if err != nil {
		return err
	}
	w.stage = stage.New(tell, launch.Windowed)
	page, staff := &App{stage: w.stage}, &Staff{exit: func() { end(errStaffExit) }}
	go func() { // while the toolkit starts
		defer close(finished)
		w.kiosk = w.openKiosk()
		page.kiosk, staff.kiosk = w.kiosk, w.kiosk
		close(opened)
		w.serve(ctx)
	}()

	app := windowOptions(launch.Windowed, opened)
	app.AssetServer.Handler = http.HandlerFunc(w.serveLogo)
	app.Bind = []any{page, staff}
	app.OnStartup = func(page context.Context) {
		<-opened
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

func (w *window) openKiosk() *kiosk.Kiosk {
	keyring := secrets.System()
	return kiosk.New(kiosk.Config{
		Open:      func() (*folder.Folder, error) { return folder.Create(w.Dir, keyring) },
		Now:       clock.Now,
		Show:      func(s kiosk.Snapshot) { w.stage.Show(s); w.snapshots.Put(s) },
		Machine:   workspace.Machine{DataDir: w.Dir, Borrowed: w.Windowed},
		HeadStart: 200 * time.Millisecond,
		Demo:      w.Demo,
		// A window without a display or an idle time would not be running.
		Desktop: func() doctor.Desktop { return doctor.Desktop{Weakness: desktop.Weakness(), Grabs: w.stage.Trouble()} },
	})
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

// serve runs the kiosk until ctx is done, and returns once the window may close.
func (w *window) serve(ctx context.Context) {
	var running sync.WaitGroup
	running.Go(func() { w.kiosk.Run(ctx) })
	stopControl, err := control.Serve(w.Dir, w.kiosk)
	if err != nil {
		w.fail(err)
		running.Wait()
		return
	}
	err = w.link.Listen(ctx, w.pings.Ring, w.obey)
	if err != nil {
		w.fail(err)
	}
	stopControl()
	running.Wait()
	if err != nil && !w.Windowed {
		// Exiting would leave the desktop open to anyone.
		if err := guard.StartSuccessor(w.SuccessorArgs()...); err != nil {
			w.fail(fmt.Errorf("start a new guard: %w", err))
		}
	}
}

func (w *window) obey(order guard.Order) {
	w.kiosk.Lock(order.Reason)
	w.stage.Obeyed(order)
	if order.Quit {
		w.end(errExit)
	}
}

func (w *window) fail(err error) {
	w.kiosk.Lock(session.Fault)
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
	go w.stage.Run(finished, native, w.kiosk.SeeWindows)
	go w.kiosk.FollowInput(ctx, native.Idle)
	select {
	case <-native.RendererGone():
		w.fail(errors.New("the renderer has died"))
	case <-ctx.Done():
	}
}

// serveLogo answers for whatever is not among the page's own files.
func (w *window) serveLogo(reply http.ResponseWriter, request *http.Request) {
	logo, mediaType := w.kiosk.Logo()
	if request.URL.Path != kiosk.LogoPath || mediaType == "" {
		http.NotFound(reply, request)
		return
	}
	reply.Header().Set("Content-Type", mediaType)
	_, _ = reply.Write(logo)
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

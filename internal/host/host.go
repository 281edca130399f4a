// Package host is the kiosk's first process. It keeps the sessions, the data
// folder and the patron's programs beside the guard, where the death of a
// window cannot touch them. Start with [Run].
package host

import (
	"context"
	"log/slog"
	"os"
	"os/signal"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"carrel/backend/cli"
	"carrel/backend/clock"
	"carrel/backend/control"
	"carrel/backend/desktop"
	"carrel/backend/doctor"
	"carrel/backend/folder"
	"carrel/backend/guard"
	"carrel/backend/kiosk"
	"carrel/backend/logfile"
	"carrel/backend/mailbox"
	"carrel/backend/secrets"
	"carrel/backend/settings"
	"carrel/backend/workspace"
	"carrel/internal/devices"
	"carrel/internal/power"
	"carrel/internal/relay"
)

const retryControlEvery = 5 * time.Second

type host struct {
	cli.Launch
	cover    *watchedCover
	relay    relay.Server
	opened   chan struct{} // closed once kiosk is set
	kiosk    *kiosk.Kiosk
	devices  *devices.Devices
	changed  mailbox.Bell
	occupied mailbox.Box[bool]
	report   atomic.Pointer[guard.Report] // the window's last
}

// Run returns when staff exit or a signal ends the kiosk, and nothing of a session is left.
func Run(launch cli.Launch) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	logfile.Use(launch.Dir)
	if weakness := desktop.Weakness(); weakness != "" {
		slog.Warn(weakness)
	}

	cover, err := desktop.OpenCover(launch.Windowed)
	if err != nil {
		return err
	}
	defer cover.Close()
	if launch.Successor {
		if err := cover.Set(desktop.CoverState{}); err != nil {
			return err
		}
		guard.Announce()
	}

	sockets, err := makeSocketFolder(launch.Dir)
	if err != nil {
		return err
	}
	defer os.RemoveAll(sockets)

	h := &host{Launch: launch, cover: watchCover(cover), opened: make(chan struct{}), changed: mailbox.NewBell(), occupied: mailbox.New[bool]()}
	h.report.Store(new(guard.Report))
	serving, finish := context.WithCancel(context.Background())
	var running sync.WaitGroup
	running.Go(func() { h.serve(serving, sockets) }) // while the window starts
	defer running.Wait()
	defer finish()
	return guard.Run(ctx, guard.Config{Cover: h.cover, Start: h.startWindow, Now: clock.Now, WatchPower: desktop.WatchPower, Kiosk: h})
}

func (h *host) startWindow() (*guard.Process, error) {
	window, err := guard.Start(h.WindowArgs()...)
	if err == nil {
		go func() {
			<-h.opened
			h.relay.Serve(window.Calls, h.kiosk, h.devices.Controls())
		}()
	}
	return window, err
}

// serve runs the kiosk until ctx is done.
func (h *host) serve(ctx context.Context, sockets string) {
	keyring, devicesChanged := secrets.System(), mailbox.NewBell()
	h.devices = devices.New(devices.Config{Sockets: sockets, Borrowed: h.Windowed, Changed: devicesChanged.Ring})
	computer := workspace.Machine{DataDir: h.Dir, Borrowed: h.Windowed, Sockets: sockets, Offer: workspace.NewOffer()}
	tellOthers := afterCover(h.cover.await, h.tellOthers)
	h.kiosk = kiosk.New(kiosk.Config{
		Open: func() (*folder.Folder, error) { return folder.Create(h.Dir, keyring) },
		Now:  clock.Now,
		Show: func(s kiosk.Snapshot) {
			tellOthers(s)
			h.changed.Ring() // last, since Go runs the goroutine that was woken last first
		},
		Machine: machine{computer, h.devices},
		Configure: func(s settings.Settings, tiles []workspace.Program) {
			h.devices.Configure(s)
			computer.Offer.Set(s.Workspace(), tiles)
		},
		Devices:    h.devices.State,
		AwaitCover: h.cover.await,
		HeadStart:  200 * time.Millisecond,
		Demo:       h.Demo,
		Release:    h.Version,
		Power:      h.power(),
		Wake:       power.Wake,
		// A window without a display or an idle time would not be running.
		Desktop: func() doctor.Desktop {
			return doctor.Desktop{Weakness: desktop.Weakness(), Grabs: h.report.Load().Trouble()}
		},
	})
	close(h.opened)

	go h.follow(ctx, devicesChanged)
	using, release := context.WithCancel(context.Background())
	var running sync.WaitGroup
	running.Go(func() { h.devices.Run(using) })
	running.Go(func() { h.answerCommands(ctx) })
	running.Go(func() { computer.Offer.Run(ctx, computer) })
	h.kiosk.Run(ctx)
	release() // only now, as the last ending resets them
	running.Wait()
}

// tellOthers gives a snapshot to all but the guard.
func (h *host) tellOthers(s kiosk.Snapshot) {
	h.devices.Show(s)
	h.occupied.Put(s.View == kiosk.Home || s.Held != nil)
	h.relay.Notify()
}

// follow brings the kiosk news of input and of the devices.
func (h *host) follow(ctx context.Context, devicesChanged mailbox.Bell) {
	input := desktop.OpenInput()
	go h.kiosk.FollowInput(ctx, input.Idle)
	for {
		select {
		case occupied := <-h.occupied:
			input.KeepAwake(occupied)
		case <-devicesChanged:
			h.kiosk.Advance()
		case <-ctx.Done():
			return
		}
	}
}

// answerCommands keeps trying, as the lock must not depend on the socket.
func (h *host) answerCommands(ctx context.Context) {
	for ctx.Err() == nil {
		stop, err := control.Serve(h.Dir, h.kiosk)
		if err == nil {
			<-ctx.Done()
			stop()
			return
		}
		slog.Error("commands cannot reach the kiosk", "err", err)
		select {
		case <-time.After(retryControlEvery):
		case <-ctx.Done():
		}
	}
}

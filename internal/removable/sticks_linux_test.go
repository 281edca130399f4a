package removable

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"testing/synctest"
	"time"
)

var (
	first  = Stick{Device: "/dev/sdb1", Folder: "/media/kiosk/MY STICK", Label: "MY STICK", disk: "/dev/sdb"}
	second = Stick{Device: "/dev/sdb2", Folder: "/run/media/kiosk/1A2B-3C4D", disk: "/dev/sdb"}
	other  = Stick{Device: "/dev/sdc", Folder: "/media/kiosk/<b>", Label: "<b>", disk: "/dev/sdc"}
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestSticksAreTheDevicesMountedUnderMedia(t *testing.T) {
	root := t.TempDir()
	for _, dir := range []string{"dev/disk/by-uuid/1A2B-3C4D", "sys/class/block", "sys/sdb/sdb1/partition", "sys/sdb/sdb2/partition", "sys/sdc"} {
		must(t, os.MkdirAll(filepath.Join(root, dir), 0o700))
	}
	for _, entry := range []string{"sdb/sdb1", "sdb/sdb2", "sdc"} {
		must(t, os.Symlink("../../"+entry, filepath.Join(root, "sys/class/block", filepath.Base(entry))))
	}
	got, err := sticksIn(strings.NewReader(`1 0 8:1 / / rw - ext4 /dev/sda1 rw
2 1 8:2 / /mediatheque rw - ext4 /dev/sda2 rw
3 1 0:9 / /media/share rw - cifs //server/share rw
4 1 8:17 / /media/kiosk/MY\040STICK rw shared:1 - vfat /dev/sdb1 rw
5 1 8:17 / /media/again rw - vfat /dev/sdb1 rw
6 1 8:18 / /run/media/kiosk/1A2B-3C4D rw - exfat /dev/sdb2 rw
7 1 8:32 / /media/kiosk/<b> rw - fuseblk /dev/sdc rw
`), root)
	if err != nil || !slices.Equal(got, []Stick{first, second, other}) {
		t.Errorf("sticks = %+v, %v", got, err)
	}
}

// The test runs again in a mount namespace of its own, where a tmpfs plays the stick.
func TestWatchFollowsRealMounts(t *testing.T) {
	if os.Getenv("IN_NAMESPACE") == "" {
		again := exec.Command("unshare", "--user", "--map-root-user", "--mount", os.Args[0], "-test.run=^"+t.Name()+"$")
		again.Env = append(os.Environ(), "IN_NAMESPACE=1")
		if output, err := again.CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, output)
		}
		return
	}
	changed, folder := make(chan bool, 9), t.TempDir()
	places = []string{folder}
	s, err := Watch(func() { changed <- true })
	must(t, err)
	defer s.Close()
	for _, command := range [][]string{{"mount", "-t", "tmpfs", "/dev/pretend", folder}, {"umount", folder}} {
		must(t, exec.Command(command[0], command[1:]...).Run())
		select {
		case <-changed:
		case <-time.After(20 * time.Second):
			t.Fatalf("%s went unnoticed", command[0])
		}
		if must(t, s.Flush(t.Context())); (len(s.List()) == 1) != (command[0] == "mount") {
			t.Errorf("after %s, the sticks are %v", command[0], s.List())
		}
	}
}

func pretend(t *testing.T, flush func(Stick) error, sticks ...Stick) *Sticks {
	s := &Sticks{changed: func() {}, flush: flush}
	s.update(sticks)
	t.Cleanup(func() { s.update(nil) })
	return s
}

func TestStickIsWrittenThroughWhileItIsMounted(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var flushes atomic.Int32
		s := pretend(t, func(Stick) error { flushes.Add(1); return nil }, first)
		s.update([]Stick{first})
		time.Sleep(3*flushEvery + 1)
		s.update(nil)
		if time.Sleep(time.Minute); flushes.Load() != 3 {
			t.Errorf("%d flushes in three seconds", flushes.Load())
		}
	})
}

func TestFlushGivesUpOnAStuckStickAndDoesTheOthers(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var stuck, done atomic.Int32
		s := pretend(t, func(stick Stick) error {
			if stick == first {
				stuck.Add(1)
				<-t.Context().Done()
			}
			done.Add(1)
			return nil
		}, first, other)
		for range 2 {
			ctx, cancel := context.WithTimeout(t.Context(), flushEvery/4)
			if err := s.Flush(ctx); !errors.Is(err, context.DeadlineExceeded) {
				t.Errorf("Flush = %v", err)
			}
			cancel()
		}
		if stuck.Load() != 1 || done.Load() != 2 {
			t.Errorf("%d flushes are stuck, and %d done", stuck.Load(), done.Load())
		}
	})
}

func TestEjectFlushesAndUnmountsAllOfOneStick(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var steps []string
		var flushErr error
		s := pretend(t, func(s Stick) error { steps = append(steps, "flush "+s.Device); return flushErr }, first, other, second)
		s.unmount = func(_ context.Context, s Stick) error { steps = append(steps, "unmount "+s.Device); return nil }
		if err := s.Eject("/dev/sda1"); !errors.Is(err, os.ErrNotExist) {
			t.Errorf("ejecting the system's disk: %v", err)
		}
		must(t, s.Eject(second.Device))
		if flushErr = errors.New("I/O error"); !errors.Is(s.Eject(other.Device), flushErr) {
			t.Error("a stick that lost data may be pulled out")
		}
		if got := strings.Join(steps, ", "); got != "flush /dev/sdb1, unmount /dev/sdb1, flush /dev/sdb2, unmount /dev/sdb2, flush /dev/sdc" {
			t.Errorf("the steps were: %s", got)
		}
	})
}

func TestEjectTellsOnceOfAWriteThatFailedEarlier(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var told atomic.Bool
		s := pretend(t, func(Stick) error {
			if told.Swap(true) {
				return nil
			}
			return syscall.EIO
		}, first)
		s.unmount = func(context.Context, Stick) error { return nil }
		time.Sleep(2*flushEvery + 1)
		if err := s.Eject(first.Device); !errors.Is(err, syscall.EIO) {
			t.Errorf("Eject = %v", err)
		}
		must(t, s.Eject(first.Device))
	})
}

func TestUnmountTellsBusyFromBroken(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("PATH", dir)
	must(t, os.WriteFile(dir+"/udisksctl", []byte("#!/bin/sh\necho \"GDBus.Error:org.freedesktop.UDisks2.Error.$WHY: "+first.Folder+"\" >&2; exit 1\n"), 0o700))
	answer := func(why string) error {
		t.Setenv("WHY", why)
		return unmount(t.Context(), first)
	}
	must(t, answer("NotMounted"))
	if err := answer("DeviceBusy"); !errors.Is(err, ErrBusy) {
		t.Errorf("busy: %v", err)
	}
	if err := answer("Failed"); err == nil || errors.Is(err, ErrBusy) || strings.Contains(err.Error(), first.Label) {
		t.Errorf("failed: %v", err)
	}
}

package guard

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
)

// callsVariable tells the window which of its open files are the pipes for calls.
const callsVariable = "CARREL_CALLS"

// A duplex is one end of a pair of pipes.
type duplex struct{ in, out *os.File }

func (d duplex) Read(p []byte) (int, error)  { return d.in.Read(p) }
func (d duplex) Write(p []byte) (int, error) { return d.out.Write(p) }
func (d duplex) Close() error                { return errors.Join(d.in.Close(), d.out.Close()) }

// offerCalls makes cmd inherit theirs, which the caller closes once it has started.
func offerCalls(cmd *exec.Cmd) (ours, theirs duplex, err error) {
	if ours.in, theirs.out, err = os.Pipe(); err != nil {
		return ours, theirs, err
	}
	if theirs.in, ours.out, err = os.Pipe(); err != nil {
		return ours, theirs, errors.Join(err, ours.in.Close(), theirs.out.Close())
	}
	cmd.Env = append(cmd.Environ(), fmt.Sprintf("%s=%d %d", callsVariable, bequeath(cmd, theirs.in), bequeath(cmd, theirs.out)))
	return ours, theirs, nil
}

// takeCalls returns nil in a process that no guard started.
func takeCalls() io.ReadWriteCloser {
	var in, out uintptr
	if _, err := fmt.Sscan(os.Getenv(callsVariable), &in, &out); err != nil {
		return nil
	}
	return duplex{inherit(in), inherit(out)}
}

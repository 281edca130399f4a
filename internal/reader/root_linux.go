package reader

import (
	"bufio"
	"bytes"
	"io"
	"net"
)

// relayAsRoot serves the sandbox of a Carrel that runs as root. Its programs take
// themselves for nobody, and say so to the bus, which sees root and would refuse them.
func relayAsRoot(listener net.Listener, socket string) {
	for {
		program, err := listener.Accept()
		if err != nil {
			return
		}
		go func() {
			defer program.Close()
			bus, err := net.Dial("unix", socket)
			if err != nil {
				return
			}
			defer bus.Close()
			go func() {
				_, _ = io.Copy(program, bus)
				_ = program.Close()
			}()
			copyAsRoot(bus, program)
		}()
	}
}

// copyAsRoot copies what a D-Bus client sends, with root in place of the user that it names.
func copyAsRoot(bus io.Writer, program io.Reader) {
	const claim = "AUTH EXTERNAL "
	from := bufio.NewReader(program)
	for {
		line, err := from.ReadSlice('\n')
		if err != nil {
			return
		}
		if before, _, found := bytes.Cut(line, []byte(claim)); found {
			line = []byte(string(before) + claim + "30\r\n") // "0", in hexadecimal
		}
		if _, err := bus.Write(line); err != nil {
			return
		}
		if bytes.HasPrefix(line, []byte("BEGIN")) {
			_, _ = io.Copy(bus, from)
			return
		}
	}
}

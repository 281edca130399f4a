package sip2

import (
	"bytes"
	"time"
)

// restOfField is how long a line that stops in the middle of a field is given to go on.
const restOfField = 500 * time.Millisecond

// readReply returns a whole message. A patron's note or address may hold line
// breaks, with the expiry after them, so a reply about a patron is known to be
// over only at its trailer or a delimiter. Some servers send neither.
func (c *conn) readReply() ([]byte, error) {
	message, err := c.readUntil(endsLine)
	message = bytes.TrimLeft(message, lineEnds)
	for err == nil && c.stopsMidField(bytes.TrimRight(message, lineEnds)) && c.goesOn() {
		var rest []byte
		rest, err = c.readUntil(endsLine)
		message = append(message, rest...)
	}
	return bytes.TrimRight(message, lineEnds), err
}

func (c *conn) stopsMidField(line []byte) bool {
	aboutPatron := bytes.HasPrefix(line, []byte("64")) || bytes.HasPrefix(line, []byte("24"))
	return aboutPatron && !bytes.HasSuffix(line, []byte(c.Delimiter)) && !trailer.Match(line)
}

// goesOn reports whether anything but line ends arrives soon.
func (c *conn) goesOn() bool {
	_ = c.SetReadDeadline(time.Now().Add(restOfField))
	defer func() {
		_ = c.SetReadDeadline(time.Time{})
		select {
		case <-c.timeUp: // whose deadline may just have been undone
			_ = c.SetReadDeadline(time.Unix(1, 0))
		default:
		}
	}()
	for n := 1; ; n++ {
		next, err := c.in.Peek(n)
		if err != nil || !isLineEnd(next[n-1]) {
			return err == nil
		}
	}
}

const lineEnds = "\r\n\x00"

// readLine skips empty lines, such as the second half of the last reply's CRLF.
func (c *conn) readLine() ([]byte, error) {
	line, err := c.readUntil(endsLine)
	return bytes.Trim(line, lineEnds), err
}

func endsLine(got []byte) bool {
	last := got[len(got)-1]
	return (last == '\r' || last == '\n') && len(got) > 1 && !isLineEnd(got[len(got)-2])
}

func isLineEnd(b byte) bool { return b == '\r' || b == '\n' || b == 0 }

func (c *conn) readUntil(done func(got []byte) bool) ([]byte, error) {
	var got []byte
	for {
		b, err := c.in.ReadByte()
		if err != nil {
			return nil, c.explain(err)
		}
		if got = append(got, b); done(got) {
			return got, nil
		}
	}
}

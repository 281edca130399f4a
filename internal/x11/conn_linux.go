package x11

/*
#cgo pkg-config: xcb
#include <stdlib.h>
#include <xcb/xcb.h>
#include <xcb/xcbext.h>

static xcb_screen_t *screen(xcb_connection_t *c, int number) {
  xcb_screen_iterator_t screens = xcb_setup_roots_iterator(xcb_get_setup(c));
  while (number-- > 0) {
    xcb_screen_next(&screens);
  }
  return screens.data;
}

// exchange sends a request, and waits for its reply or for the server to accept it.
static xcb_generic_reply_t *exchange(xcb_connection_t *c, uint8_t *bytes, size_t length, int answered, int *refusal) {
  struct iovec parts[3] = {[2] = {bytes, length}}; // libxcb uses the two before the request
  xcb_protocol_request_t request = {.count = 1, .opcode = bytes[0], .isvoid = !answered};
  unsigned int sequence = xcb_send_request(c, XCB_REQUEST_CHECKED, parts + 2, &request);
  xcb_generic_error_t *error = NULL;
  xcb_generic_reply_t *reply = NULL;
  if (answered) {
    reply = xcb_wait_for_reply(c, sequence, &error);
  } else {
    error = xcb_request_check(c, (xcb_void_cookie_t){sequence});
  }
  *refusal = error ? error->error_code : 0;
  free(error);
  return reply;
}
*/
import "C"

import (
	"errors"
	"fmt"
	"slices"
	"unsafe"

	"golang.org/x/sys/unix"
)

// ErrGone means that there is no connection to the server.
var ErrGone = errors.New("the display does not answer: check DISPLAY and XAUTHORITY")

// A RequestError is the code of an error that the server has sent.
type RequestError uint8

func (r RequestError) Error() string {
	return fmt.Sprintf("the X server refused with error %d", uint8(r))
}

// A Request names a core request by its opcode, or an extension's by its minor opcode.
type Request struct {
	Extension string
	Opcode    uint8
	Data      uint8 // a core request's second byte
}

// A Conn is a connection to the display. Only Wait may run beside another method.
type Conn struct {
	// Root is the default screen's window, and Size what it measured at Dial.
	Root uint32
	Size Size

	xcb        *C.xcb_connection_t
	extensions map[string]uint8
}

// Size is a screen's, in pixels and in millimetres.
type Size struct {
	Width, Height     uint16
	WidthMM, HeightMM uint32
}

// Dial connects to the display that DISPLAY names.
func Dial() (*Conn, error) {
	var number C.int
	c := &Conn{xcb: C.xcb_connect(nil, &number), extensions: make(map[string]uint8)}
	if err := c.Err(); err != nil {
		c.Close()
		return nil, err
	}
	s := C.screen(c.xcb, number)
	c.Root = uint32(s.root)
	c.Size = Size{uint16(s.width_in_pixels), uint16(s.height_in_pixels), uint32(s.width_in_millimeters), uint32(s.height_in_millimeters)}
	return c, nil
}

// Close ends the connection.
func (c *Conn) Close() { C.xcb_disconnect(c.xcb) }

// Err returns [ErrGone] once the connection is lost.
func (c *Conn) Err() error {
	if C.xcb_connection_has_error(c.xcb) != 0 {
		return ErrGone
	}
	return nil
}

// NewID returns an identifier for a resource of this connection's.
func (c *Conn) NewID() uint32 { return uint32(C.xcb_generate_id(c.xcb)) }

// Ask returns a request's reply, or nil if there is an error instead. Devices and
// windows vanish at any moment, so that is ordinary. The fields are as for [Encode].
func (c *Conn) Ask(r Request, fields ...any) Reply {
	reply, _ := c.exchange(r, fields, 1)
	return reply
}

// Do returns once the server has carried out a request that has no reply.
// Without the request's extension, the error is [errors.ErrUnsupported].
func (c *Conn) Do(r Request, fields ...any) error {
	_, err := c.exchange(r, fields, 0)
	return err
}

func (c *Conn) exchange(r Request, fields []any, answered C.int) (Reply, error) {
	bytes := []byte{r.Opcode, r.Data, 0, 0}
	if r.Extension != "" {
		if bytes[0], bytes[1] = c.opcodeOf(r.Extension), r.Opcode; bytes[0] == 0 {
			return nil, errors.ErrUnsupported
		}
	}
	bytes = append(bytes, Encode(fields...)...)
	bytes = append(bytes, Pad(Padded(len(bytes))-len(bytes))...)
	var refusal C.int
	reply := C.exchange(c.xcb, (*C.uint8_t)(&bytes[0]), C.size_t(len(bytes)), answered, &refusal)
	switch {
	case refusal != 0:
		return nil, RequestError(refusal)
	case reply == nil:
		return nil, c.Err()
	}
	defer C.free(unsafe.Pointer(reply))
	return C.GoBytes(unsafe.Pointer(reply), C.int(32+4*reply.length)), nil
}

// opcodeOf returns 0 for an extension that the server lacks.
func (c *Conn) opcodeOf(extension string) uint8 {
	if _, known := c.extensions[extension]; !known {
		queryExtension := Request{Opcode: 98}
		c.extensions[extension] = c.Ask(queryExtension, uint16(len(extension)), Pad(2), []byte(extension)).U8(9)
	}
	return c.extensions[extension]
}

// GenericEvent returns the next XInput 2 event that has arrived, or nil. It drops events of other kinds.
func (c *Conn) GenericEvent() Reply {
	for {
		event := C.xcb_poll_for_event(c.xcb)
		if event == nil {
			return nil
		}
		var whole Reply
		if event.response_type == C.XCB_GE_GENERIC { // not one that a program has sent, which has the top bit set
			const head, inserted = 32, 4 // libxcb puts a number of its own after the head
			length := (*C.xcb_ge_generic_event_t)(unsafe.Pointer(event)).length
			held := C.GoBytes(unsafe.Pointer(event), C.int(head+inserted+4*length))
			whole = slices.Delete(held, head, head+inserted)
		}
		if C.free(unsafe.Pointer(event)); whole != nil {
			return whole
		}
	}
}

// Wait returns when the server has sent something that is unread, or has hung up.
func (c *Conn) Wait() {
	socket := []unix.PollFd{{Fd: int32(C.xcb_get_file_descriptor(c.xcb)), Events: unix.POLLIN}}
	if socket[0].Fd >= 0 {
		_, _ = unix.Poll(socket, -1) // an interruption only prompts an early look
	}
}

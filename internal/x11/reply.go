// Package x11 sends requests to the X server through libxcb. It is for what
// xgb cannot do: XKB, XInput, and events longer than 32 bytes. Start with [Dial].
//
// The numbers and layouts of requests are those of xorgproto's headers. All is
// in this machine's byte order, which libxcb has agreed with the server.
package x11

import "encoding/binary"

// A Reply is a reply or an event, whole, so that offsets are those of the
// protocol's documents. What lies beyond its end reads as zero, or as nothing.
type Reply []byte

// Bytes returns up to count bytes from an offset.
func (r Reply) Bytes(at, count int) Reply {
	if at < 0 || count < 0 || at > len(r) {
		return nil
	}
	return r[at:][:min(count, len(r)-at)]
}

// From returns all that follows an offset.
func (r Reply) From(at int) Reply { return r.Bytes(at, len(r)) }

func (r Reply) four(at int) (padded [4]byte) {
	copy(padded[:], r.Bytes(at, 4))
	return padded
}

// U8 reads a CARD8.
func (r Reply) U8(at int) uint8 { return r.four(at)[0] }

// U16 reads a CARD16.
func (r Reply) U16(at int) uint16 { b := r.four(at); return binary.NativeEndian.Uint16(b[:]) }

// U32 reads a CARD32.
func (r Reply) U32(at int) uint32 { b := r.four(at); return binary.NativeEndian.Uint32(b[:]) }

// List reads up to count CARD32s.
func (r Reply) List(at int, count uint16) (list []uint32) {
	for rest := r.Bytes(at, 4*int(count)); len(rest) >= 4; rest = rest[4:] {
		list = append(list, rest.U32(0))
	}
	return list
}

// Padded rounds a length up to the protocol's unit of four bytes.
func Padded(length int) int { return (length + 3) &^ 3 }

// Pad is that many unused bytes in a request.
func Pad(count int) []byte { return make([]byte, count) }

// Encode joins fields. It panics unless each has a fixed size, or is a slice of such.
func Encode(fields ...any) (bytes []byte) {
	for _, field := range fields {
		var err error
		if bytes, err = binary.Append(bytes, binary.NativeEndian, field); err != nil {
			panic(err)
		}
	}
	return bytes
}

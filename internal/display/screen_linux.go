package display

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"carrel/internal/x11"
)

// screen is what xrandr changes.
type screen struct {
	Monitors string // changes when one is plugged in, taken away or defined
	Size     x11.Size
	Primary  uint32
	CRTCs    []crtc
}

// A crtc sends a part of the screen to monitors. Its fields are those of the requests that set them.
type crtc struct {
	ID                 uint32
	Config             []byte // position, mode, rotation and outputs
	Transform, Panning []byte
	Gamma              []byte
}

func (a crtc) showsSame(b crtc) bool {
	return bytes.Equal(a.Config, b.Config) && bytes.Equal(a.Transform, b.Transform) && bytes.Equal(a.Panning, b.Panning)
}

func (s screen) crtc(id uint32) crtc {
	if i := slices.IndexFunc(s.CRTCs, func(c crtc) bool { return c.ID == id }); i >= 0 {
		return s.CRTCs[i]
	}
	return crtc{}
}

func (s screen) withGammaOf(earlier screen) screen {
	for i, c := range s.CRTCs {
		if gamma := earlier.crtc(c.ID).Gamma; len(gamma) == len(c.Gamma) {
			s.CRTCs[i].Gamma = gamma
		}
	}
	return s
}

func (c conn) readScreen() screen {
	resources := c.Ask(rrGetResources, c.Root)
	stamp, crtcCount := resources.U32(12), resources.U16(16)
	s := screen{Size: c.Size, Primary: c.Ask(rrGetOutputPrimary, c.Root).U32(8)}
	for _, id := range resources.List(32, crtcCount) {
		info, gamma := c.Ask(rrGetCrtcInfo, id, stamp), c.Ask(rrGetCrtcGamma, id)
		s.CRTCs = append(s.CRTCs, crtc{
			ID:        id,
			Config:    slices.Concat(info.Bytes(12, 4), info.Bytes(20, 6), x11.Pad(2), info.Bytes(32, 4*int(info.U16(28)))),
			Transform: c.Ask(rrGetCrtcTransform, id).Bytes(48, 36),
			Panning:   c.Ask(rrGetPanning, id).Bytes(12, 24),
			Gamma:     slices.Concat(gamma.Bytes(8, 2), x11.Pad(2), gamma.Bytes(32, 6*int(gamma.U16(8)))),
		})
	}
	for _, id := range resources.List(32+4*int(crtcCount), resources.U16(18)) {
		const connected = 0
		if info := c.Ask(rrGetOutputInfo, id, stamp); info.U8(24) == connected {
			s.Monitors += fmt.Sprintf("output %d, %d by %d mm; ", id, info.U32(16), info.U32(20))
		}
	}
	for rest := c.Ask(rrGetMonitors, c.Root, false).From(32); len(rest) > 0; rest = rest.From(24 + 4*int(rest.U16(6))) {
		if automatic := rest.U8(5) != 0; !automatic {
			s.Monitors += fmt.Sprintf("monitor %d at %x; ", rest.U32(0), rest.Bytes(8, 8))
		}
	}
	return s
}

func (c conn) restoreScreen(found screen) (err error) {
	now := c.readScreen()
	if now.Size != found.Size || !slices.EqualFunc(now.CRTCs, found.CRTCs, crtc.showsSame) {
		_ = c.Do(grabServer) // so that programs see one change; a lost connection shows below
		if err = c.arrange(now, found); err != nil {
			_ = c.arrange(c.readScreen(), now) // the patron's picture is better than none
		}
		_ = c.Do(ungrabServer)
	}
	if now.Primary != found.Primary {
		err = errors.Join(err, c.Do(rrSetOutputPrimary, c.Root, found.Primary))
	}
	for _, want := range found.CRTCs {
		if gamma := now.crtc(want.ID).Gamma; len(gamma) == len(want.Gamma) && !bytes.Equal(gamma, want.Gamma) {
			err = errors.Join(err, c.Do(rrSetCrtcGamma, want.ID, want.Gamma))
		}
	}
	return err
}

// arrange first switches off the CRTCs that differ, since the screen cannot shrink beneath one.
func (c conn) arrange(now, want screen) (err error) {
	const currentTime, upright = uint32(0), uint16(1)
	configure := func(id uint32, config []byte) {
		stamp := c.Ask(rrGetResources, c.Root).U32(12)
		if reply := c.Ask(rrSetCrtcConfig, id, currentTime, stamp, config); reply == nil || reply.U8(1) != 0 {
			err = errors.Join(err, errors.New("a monitor refuses its mode"))
		}
	}
	changed := slices.DeleteFunc(slices.Clone(want.CRTCs), func(w crtc) bool { return w.showsSame(now.crtc(w.ID)) })
	for _, w := range changed {
		configure(w.ID, x11.Encode(x11.Pad(8), upright, x11.Pad(2)))
	}
	err = errors.Join(err, c.Do(rrSetScreenSize, c.Root, want.Size))
	for _, w := range changed {
		if !bytes.Equal(w.Transform, now.crtc(w.ID).Transform) {
			err = errors.Join(err, c.Do(rrSetCrtcTransform, w.ID, w.Transform, x11.Pad(4)))
		}
		configure(w.ID, w.Config)
		if !bytes.Equal(w.Panning, c.Ask(rrGetPanning, w.ID).Bytes(12, 24)) {
			c.Ask(rrSetPanning, w.ID, currentTime, w.Panning)
		}
	}
	return err
}

package workspace

import (
	"cmp"
	"encoding/binary"
	"os"
	"regexp"
)

// innerDisplay is the display's number inside the sandbox. It differs from the
// real one because libxcb tries a display's abstract socket first, and gives up
// if that exists but is forbidden.
const innerDisplay = "7077"

const displaySockets = "/tmp/.X11-unix/X"

var localDisplay = regexp.MustCompile(`^(?:unix)?:(\d+)(\.\d+)?$`)

func (p *plan) addDisplay() {
	display := os.Getenv("DISPLAY")
	if display == "" {
		return
	}
	cookies, _ := os.ReadFile(cmp.Or(os.Getenv("XAUTHORITY"), os.Getenv("HOME")+"/.Xauthority")) // some servers need none
	if local := localDisplay.FindStringSubmatch(display); local != nil {
		p.mount("--ro-bind", displaySockets+local[1], displaySockets+innerDisplay)
		host, _ := os.Hostname()
		display, cookies = ":"+innerDisplay+local[2], renumberCookies(cookies, host, local[1], innerDisplay)
	}
	p.env = append(p.env, "DISPLAY="+display, "XAUTHORITY="+cookieFile)
	p.furniture.Cookies = cookies
}

// renumberCookies keeps the entries of an Xauthority file that open the host's
// display number from, and makes them open number to. An entry is a family, then
// an address, a display number, a method and a key, each after its length.
func renumberCookies(file []byte, host, from, to string) (kept []byte) {
	const anyAddress = 0xffff
	order := binary.BigEndian
	for len(file) >= 2 {
		family := order.Uint16(file)
		file = file[2:]
		var fields [4]string
		for i := range fields {
			if len(file) < 2 || len(file)-2 < int(order.Uint16(file)) {
				return kept
			}
			end := 2 + int(order.Uint16(file))
			fields[i], file = string(file[2:end]), file[end:]
		}
		if (family == anyAddress || fields[0] == host) && (fields[1] == from || fields[1] == "") {
			fields[1] = to
			kept = order.AppendUint16(kept, family)
			for _, field := range fields {
				kept = append(order.AppendUint16(kept, uint16(len(field))), field...)
			}
		}
	}
	return kept
}

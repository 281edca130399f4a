//go:build e2e

package boot

import (
	"fmt"
	"strings"
)

// inside returns what a command printed in the sandbox, where [machine.write] must have run. It takes no single quotes.
func (m *machine) inside(command string) string {
	m.Helper()
	return m.run(fmt.Sprintf("cd /proc/$(pgrep -x xterm)/root/home/patron && echo '(%s) </dev/null; echo; echo END' >orders && sed /^END$/Q answers", command))
}

// page runs page.py as the kiosk's window would.
func (m *machine) page(args string) string {
	return m.run(`xargs -0 -a /proc/$(pgrep -f '^/usr/bin/carrel window')/environ sh -c ` +
		`'exec setpriv --reuid carrel --regid carrel --clear-groups env "$@" python3 /opt/page.py ` + args + `' sh`)
}

func (m *machine) activate(button string) {
	m.Helper()
	m.await("the button "+button, func() bool { return strings.HasSuffix(m.page(`"`+button+`"`), "pressed") })
}

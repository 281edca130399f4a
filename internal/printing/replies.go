package printing

import (
	"net/url"
	"regexp"
	"slices"

	"github.com/OpenPrinting/goipp"
)

var localServer = regexp.MustCompile(`^ipps?://localhost(:\d+)?/`)

// review notes what CUPS's reply gives the visit, and takes out what it may not see.
func (v *visit) review(kind kind, reply *goipp.Message) {
	switch kind {
	case onNewJob:
		if id := number(reply.Job, "job-id"); id > 0 {
			v.jobs.Store(id, true)
		}
	case onJobList:
		reply.Groups = slices.DeleteFunc(reply.Groups, func(g goipp.Group) bool {
			return g.Tag != goipp.TagOperationGroup && !v.owns(number(g.Attrs, "job-id"))
		})
	case onPrinters:
		for _, group := range reply.Groups {
			v.redirect(group.Attrs)
		}
	}
}

// redirect makes the socket the host in a printer's address. Otherwise libcups's
// cupsConnectDest, with which Firefox asks for paper sizes, goes to localhost:631.
func (v *visit) redirect(printer goipp.Attributes) {
	for _, a := range printer {
		if a.Name != "printer-uri-supported" {
			continue
		}
		for i, uri := range a.Values {
			a.Values[i].V = goipp.String(localServer.ReplaceAllLiteralString(uri.V.String(), "ipp://"+url.PathEscape(v.socket)+"/"))
		}
	}
}

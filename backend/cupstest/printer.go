package cupstest

import (
	"errors"
	"os"
	"path/filepath"
	"strconv"
)

// backend prints until it is told to finish. Cancelled, it needs three seconds to put the page out.
const backend = `#!/bin/sh
cd "$(dirname "$0")/../tray" || exit 1
trap 'sleep 3; touch "$1.ejected"; exit 0' TERM
cat ${6:+"$6"} >"$1.part" && mv "$1.part" "$1.started"
until test -e "$1.finish" || test ! -e "$0"; do sleep 0.05; done
touch "$1.printed"
`

const description = `*PPD-Adobe: "4.3"
*FormatVersion: "4.3"
*FileVersion: "1"
*LanguageVersion: English
*LanguageEncoding: ISOLatin1
*PCFileName: "SLOW.PPD"
*Manufacturer: "Test"
*Product: "(Slow)"
*ModelName: "Slow"
*ShortNickName: "Slow"
*NickName: "Slow"
*PSVersion: "(3010) 0"
*cupsFilter2: "*/* application/octet-stream 0 -"
*OpenUI *PageSize: PickOne
*DefaultPageSize: A4
*PageSize A4: ""
*CloseUI: *PageSize
*OpenUI *PageRegion: PickOne
*DefaultPageRegion: A4
*PageRegion A4: ""
*CloseUI: *PageRegion
*DefaultImageableArea: A4
*ImageableArea A4: "18 18 577 824"
*DefaultPaperDimension: A4
*PaperDimension A4: "595 842"
`

// A Printer takes any format, and prints each job until [Printer.Finish].
type Printer struct {
	tray   string
	server Server
}

// AddPrinter adds a queue that prints, and makes it the default. Call it once at most.
func (s Server) AddPrinter(name string) Printer {
	s.t.Helper()
	dir := filepath.Dir(s.Spool)
	if err := errors.Join(
		os.Mkdir(dir+"/tray", 0o700), os.Mkdir(dir+"/backend", 0o700), os.MkdirAll(dir+"/ppd", 0o700),
		os.Symlink("/usr/lib/cups/daemon", dir+"/daemon"),
		os.WriteFile(dir+"/backend/slow", []byte(backend), 0o700),
		os.WriteFile(dir+"/slow.ppd", []byte(description), 0o600),
	); err != nil {
		s.t.Fatal(err)
	}
	s.Run("lpadmin", "-p", name, "-E", "-v", "slow:/", "-P", dir+"/slow.ppd")
	s.Run("lpadmin", "-d", name)
	return Printer{dir + "/tray", s}
}

func (p Printer) file(job int, what string) string {
	return p.tray + "/" + strconv.Itoa(job) + "." + what
}

func (p Printer) has(job int, what string) bool {
	_, err := os.Stat(p.file(job, what))
	return err == nil
}

// Received returns a job's document, or nil until the job has started.
func (p Printer) Received(job int) []byte {
	document, _ := os.ReadFile(p.file(job, "started"))
	return document
}

// Finish lets a job come to its end.
func (p Printer) Finish(job int) {
	if err := os.WriteFile(p.file(job, "finish"), nil, 0o600); err != nil {
		p.server.t.Fatal(err)
	}
}

// Printed reports whether a job came to its end.
func (p Printer) Printed(job int) bool { return p.has(job, "printed") }

// Ejected reports whether a job was cancelled, and had the time to put its page out.
func (p Printer) Ejected(job int) bool { return p.has(job, "ejected") }

package devices

import (
	"carrel/internal/reader"
	"carrel/internal/sound"
)

const (
	screenReader = "the screen reader"
	readerBridge = "the screen reader's way into the sandbox"
)

// keepBridge does not wait for Read aloud, since a program joins the bus only as it starts.
func (s *audioServers) keepBridge(w wish, available bool) {
	if s.bridge.Running() || w.seat == Free || !available {
		return
	}
	if s.bridge != nil {
		s.failed(readerBridge)
		s.bridge.Close()
		s.bridge = nil
	}
	s.try(readerBridge, func() (err error) {
		s.bridge, err = reader.OpenBridge(s.path(reader.Folder, reader.Socket), s.news.Ring)
		return err
	})
}

func (s *audioServers) keepOrca(w wish) {
	if !w.reading || w.language != s.reading.language || w.absences != s.reading.absences {
		s.stopOrca()
	}
	if !w.reading {
		delete(s.failures, screenReader) // the next press tries afresh
		return
	}
	if s.orca != nil {
		_, err := s.speech.Keep(w.level, false)
		if err == nil && s.orca.Running() {
			return
		}
		s.failed(screenReader, "err", err) // and not its last words, which may be a patron's
		s.stopOrca()
	}
	output := s.output.Load()
	if s.failures[screenReader] >= mostFailures || s.failures[soundServer] >= mostFailures && output == nil {
		s.audio.change(func(w *wish) { w.reading = false })
	} else if output != nil {
		s.try(screenReader, func() error { return s.startOrca(output, w) })
	}
}

func (s *audioServers) startOrca(output *sound.Output, w wish) (err error) {
	socket := s.path("speech")
	if s.speech, err = output.Serve(sound.Speech, socket, w.level, s.news.Ring); err == nil {
		s.orca, err = reader.Start(w.language, socket, s.news.Ring)
	}
	if s.reading = w; err != nil {
		s.stopOrca()
	}
	return err
}

func (s *audioServers) stopOrca() {
	s.speech.Close() // first, which cuts the speech off
	s.orca.Stop()
	s.speech, s.orca = nil, nil
}

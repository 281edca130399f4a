package devices

import "carrel/internal/sound"

const soundServer = "the sound server"

func (s *audioServers) keepOutput() {
	if output := s.output.Load(); output.Running() {
		return
	} else if output != nil {
		s.failed(soundServer)
		s.stopSound()
	}
	s.try(soundServer, func() error {
		output, err := sound.Open(s.path(), s.audio.config.Borrowed, s.news.Ring)
		s.output.Store(output)
		s.audio.change(func(w *wish) { s.notify(*w) }) // the seat may have changed meanwhile
		return err
	})
}

// keepPrograms starts no server for a patron who is away, as its first moment would not be hushed.
func (s *audioServers) keepPrograms(w wish) {
	if s.programs != nil {
		level, err := s.programs.Keep(w.level, w.seat == Open)
		if err == nil {
			s.audio.change(func(now *wish) {
				if now.level == w.level { // or the patron has chosen since
					now.level = level
				}
			})
			return
		}
		s.failed(soundServer, "err", err)
		s.programs.Close()
		s.programs = nil
	}
	if output := s.output.Load(); output != nil && w.seat == Open {
		s.try(soundServer, func() (err error) {
			s.programs, err = output.Serve(sound.Programs, s.path(sound.Folder, sound.Socket), w.level, s.news.Ring)
			return err
		})
	}
}

func (s *audioServers) stopSound() {
	s.output.Swap(nil).Close()
	s.stopOrca()
	s.programs.Close()
	s.programs = nil
}

//go:build linux

package rig

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"time"
)

const sampleRate = 44100

// Speakers record all that the desktop plays.
type Speakers struct {
	r         *Rig
	recording string
}

// StartSpeakers gives the desktop a sound server. Call it before Carrel starts.
func (r *Rig) StartSpeakers() *Speakers {
	r.t.Helper()
	s := &Speakers{r, filepath.Join(r.dir, "recording")}
	r.Spawn("pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1", "--load=module-null-sink", "--load=module-native-protocol-unix auth-anonymous=1")
	r.Wait("the sound server", func() bool { return r.Spawn("pactl", "info").Wait() == 0 })
	r.Spawn("parec", "--device=null.monitor", "--format=s16le", "--channels=1", "--rate=44100", "--latency-msec=50", "--raw", s.recording)
	r.Wait("the recording", func() bool { return s.length() > 0 })
	return s
}

// length is in samples.
func (s *Speakers) length() int64 {
	info, err := os.Stat(s.recording)
	if err != nil {
		return 0
	}
	return info.Size() / 2
}

// Peak listens for a while, and returns the loudest sample, from 0 to 1.
func (s *Speakers) Peak(during time.Duration) (peak float64) {
	s.r.t.Helper()
	from, samples := s.length(), make([]int16, int(during.Seconds()*sampleRate))
	s.r.Wait("the recording to go on", func() bool { return s.length() >= from+int64(len(samples)) })
	file, err := os.Open(s.recording)
	s.r.must(err, "open the recording")
	defer file.Close()
	_, err = file.Seek(2*from, 0)
	s.r.must(err, "wind the recording on")
	s.r.must(binary.Read(file, binary.LittleEndian, samples), "read the recording")
	for _, sample := range samples {
		peak = max(peak, float64(sample)/(1<<15), -float64(sample)/(1<<15))
	}
	return peak
}

// Await listens until the peak of half a second is as wanted.
func (s *Speakers) Await(what string, wanted func(peak float64) bool) {
	s.r.t.Helper()
	s.r.Wait(what, func() bool { return wanted(s.Peak(time.Second / 2)) })
}

// AwaitSound listens until there is any.
func (s *Speakers) AwaitSound() {
	s.r.t.Helper()
	s.Await("a sound", func(peak float64) bool { return peak > 0.005 })
}

// AwaitSilence listens until there has been a second of it.
func (s *Speakers) AwaitSilence() {
	s.r.t.Helper()
	s.r.Wait("silence", func() bool { return s.Peak(time.Second) == 0 })
}

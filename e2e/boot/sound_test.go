//go:build e2e

package boot

import (
	"encoding/binary"
	"os"
	"path/filepath"
)

func (m *machine) playSound() {
	player := m.inside("pacat /dev/urandom >/dev/null 2>&1 & echo $!") // noise, as loud as can be
	var start int
	m.await("noise from the sound card", func() bool { start = m.loudest(); return start > 0 })
	m.press("volumeup", "volumeup", "volumeup", "volumeup")
	var louder int
	m.await("the volume keys to work", func() bool { louder = m.loudest(); return louder > start*3/2 })
	m.Logf("the peak is %d of 32767 at first, and %d after four steps up", start, louder)
	m.look("volume")

	m.activate("Step away")
	m.await("the session to be held", func() bool { return m.is("away") })
	m.await("silence", func() bool { return m.loudest() == 0 })
	m.await("the PIN field", func() bool { return m.showsLogin("away") })
	m.enter("73915824")
	m.await("the noise to come back", func() bool { return m.loudest() > start*3/2 })
	m.inside("kill " + player)
}

// loudest listens for three seconds, and returns the peak of what the sound card put out.
func (m *machine) loudest() (peak int) {
	path := filepath.Join(*machineDir, "sound.wav")
	before, err := os.Stat(path)
	m.must(err)
	m.run("sleep 3")
	recording, err := os.ReadFile(path)
	m.must(err)
	for samples := recording[before.Size()&^1:]; len(samples) >= 2; samples = samples[2:] { // 16 bits each
		peak = max(peak, int(int16(binary.LittleEndian.Uint16(samples))))
	}
	return peak
}

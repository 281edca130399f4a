//go:build e2e

package e2e

import (
	"strings"
	"testing"
	"time"

	"carrel/e2e/rig"
)

const (
	louder rig.Key = 0x1008ff13
	mute   rig.Key = 0x1008ff12
)

// tone is a square wave at half of full scale, from a program that knows only ALSA.
const tone = `yes @@@@@@@ | tr '\n' '\300' | aplay --quiet --rate 44100`

// usualPeak is tone's at a volume of 50, which PulseAudio cubes.
const usualPeak = 0.5 / 8

// meddle does all that it can to be heard, and to leave something behind.
const meddle = `pactl load-module module-sine;
while :; do
	for s in $(pactl list short sink-inputs | cut -f1); do pactl set-sink-input-mute $s 0; done;
	pactl set-sink-mute @DEFAULT_SINK@ 0; pactl set-sink-volume @DEFAULT_SINK@ 100%;
	timeout 1 sh -c "$0";
done`

func TestSoundBelongsToOneVisit(t *testing.T) {
	term := newTerminal(t)
	speakers := term.StartSpeakers()
	term.Run("", "programs", "add", "Tone", "--", "sh", "-c", tone)
	term.Run("", "programs", "add", "Meddle", "--", "sh", "-c", strings.Join(strings.Fields(meddle), " "), tone)
	term.Start("run")
	wantPeak := func(what string, want float64) {
		t.Helper()
		speakers.Await(what, func(peak float64) bool { return peak > want*0.9 && peak < want*1.1 })
	}

	term.signIn()
	term.Click(rig.Button, "Tone")
	wantPeak("the tone", usualPeak)
	term.Press(mute)
	speakers.AwaitSilence()
	for range 4 {
		term.Press(louder)
	}
	wantPeak("the tone at 70", 0.5*0.7*0.7*0.7)
	term.Click(rig.Button, "Meddle")
	speakers.Await("the program's own volume", func(peak float64) bool { return peak > 0.45 })

	term.Click(rig.Button, "Step away")
	speakers.AwaitSilence()
	if peak := speakers.Peak(3 * time.Second); peak > 0 {
		t.Fatalf("a program is heard while its patron is away, at %v", peak)
	}
	term.Fill(rig.PasswordField, "PIN", pin+"\n")
	speakers.AwaitSound()

	term.Run("", "lock")
	speakers.AwaitSilence()
	term.signIn()
	if peak := speakers.Peak(time.Second); peak > 0 {
		t.Fatalf("the next patron hears something of the last one's, at %v", peak)
	}
	term.Click(rig.Button, "Tone")
	wantPeak("the tone at the usual volume", usualPeak)
}

package webview

import (
	"bytes"
	"os"
)

// voice is a speech library that Debian's WebKit links. It has over half of the
// symbols that a WebKit process looks up as it starts, all in itself, but is the
// 55th library to be searched. The Makefile moves it forward in our own binary.
const (
	voiceFile = "libflite_cmu_time_awb.so"
	voice     = voiceFile + ".1"
)

// preloadVoice has it searched first in the processes that WebKit is about to start.
func preloadVoice() {
	loaded, _ := os.ReadFile("/proc/self/maps")
	if os.Getenv("LD_PRELOAD") == "" && bytes.Contains(loaded, []byte(voiceFile)) {
		_ = os.Setenv("LD_PRELOAD", voice)
	}
}

// forgetVoice keeps it from the programs that start later.
func forgetVoice() {
	if os.Getenv("LD_PRELOAD") == voice {
		_ = os.Unsetenv("LD_PRELOAD")
	}
}

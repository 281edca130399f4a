package reader

import (
	_ "embed" // for customizations
	"fmt"
)

// orcaSettings echo what appears in a field, and never the key. So a PIN is
// not spoken even when it is typed before Orca has learnt where the focus is.
const orcaSettings = `{
	"general": {},
	"profiles": {"default": {
		"profile": ["Default", "default"],
		"enableKeyEcho": false, "enableEchoByCharacter": true, "enableBraille": false,
		"voices": {"default": {"established": true, "family": {"name": "", "lang": %q, "dialect": ""}}}
	}},
	"pronunciations": {}, "keybindings": {}
}`

const speechSettings = `AudioOutputMethod "pulse"
AddModule "espeak-ng" "sd_espeak-ng" "espeak-ng.conf"
DefaultModule espeak-ng
DefaultLanguage %q
DefaultVolume 100
LogLevel 0
`

// pageSettings keep Orca from taking the digits of a card for commands that jump to a heading.
const pageSettings = `{"profiles": {"default": {"general": {"structuralNavigationEnabled": false}}}}`

//go:embed customizations.py
var customizations string

// writeThenRun takes pairs of a file and its content.
const writeThenRun = `while [ $# -gt 0 ]; do mkdir -p "${1%/*}" && printf %s "$2" >"$1" || exit; shift 2; done; exec orca`

// commandLine fills the home folder, and then becomes Orca.
func commandLine(language string) []string {
	return []string{
		"sh", "-c", writeThenRun, "sh",
		".local/share/orca/user-settings.conf", fmt.Sprintf(orcaSettings, language),
		".local/share/orca/app-settings/carrel.conf", pageSettings,
		".local/share/orca/orca-customizations.py", customizations,
		".config/speech-dispatcher/speechd.conf", fmt.Sprintf(speechSettings, language),
	}
}

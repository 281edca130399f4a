package main

import "carrel/backend/settings"

// page describes what Carrel's window binds.
func page() config {
	var kinds, languages []string
	for _, key := range settings.Keys() {
		kinds = append(kinds, key.Kind())
		if key.Name == "display.language" {
			languages = key.Options()
		}
	}
	return config{
		module: "carrel",
		bound:  []string{"App", "Staff"},
		names: map[string]string{
			"ID":              "SessionID",
			"Options":         "ImportOptions",
			"Report.Findings": "HealthReport",
			"SampleColumn":    "ImportColumn",
			"Status":          "Health",
		},
		refinements: map[string]refinement{
			"App.ReadAloud.language":  oneOf(languages...),
			"Devices.sticks":          orNull,
			"Display.language":        oneOf(languages...),
			"ImportOptions.dateOrder": oneOf("", "dmy", "mdy"),
			"ImportOptions.header":    oneOf("", "yes", "no"),
			"ImportStatus.state":      oneOf("idle", "running", "done", "failed"),
			"Keyboard.layouts":        orNull,
			"Patron.pin":              leftOut,
			"Problem.code":            oneOf(problemCodes...),
			"Setting.kind":            oneOf(kinds...),
			"Snapshot.devices":        notNull,
			"Snapshot.ended":          orEmpty,
			"Snapshot.limit":          orEmpty,
		},
	}
}

// problemCodes are listed here because Go has no constants for them.
var problemCodes = []string{
	"age_unknown", "booked", "held", "no_sessions_left", "too_old", "too_young", "wrong_category", "your_terminal",
	"blocked", "busy", "closed", "database_damaged", "database_newer", "elsewhere", "empty_card", "empty_pin",
	"expired", "hub_full", "internal", "invalid", "key_in_file", "key_unreadable", "launch_failed",
	"no_sandbox", "no_time_left", "not_allowed", "not_tidy", "pass_spent", "stick_busy", "terms",
	"throttled", "trouble", "unavailable", "weak_desktop", "wrong_credentials", "wrong_password",
}

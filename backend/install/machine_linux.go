package install

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
)

// recordFile lists what stood at each path before Enable. It is outside the
// kiosk's home, because root writes back whatever it says.
const recordFile = "/var/lib/carrel-kiosk.json"

// A Machine is a system whose start can be changed.
type Machine struct {
	Root string // "/", except in tests
	// Install installs Debian packages.
	Install func(packages ...string) error
	// Steps is told of each change, one a line.
	Steps io.Writer
	// DryRun tells the steps without taking them.
	DryRun bool
}

// Enabled reports whether there is anything for Disable to undo.
func (m Machine) Enabled() bool { return m.has(recordFile) }

// Enable makes the machine a kiosk from its next start. Run again, it changes
// only what is amiss. Disable undoes even a run that failed half-way.
func (m Machine) Enable() error {
	// Before installing, because LightDM's package makes itself the display manager.
	plan, err := m.planAndRecord()
	if err != nil {
		return err
	}
	if missing := m.missingPackages(); missing != nil {
		fmt.Fprintln(m.Steps, "install", strings.Join(missing, " "))
		if !m.DryRun {
			if err := m.Install(missing...); err != nil {
				return fmt.Errorf("install %s: %w", strings.Join(missing, ", "), err)
			}
			if plan, err = m.planAndRecord(); err != nil { // with the files that the packages brought
				return err
			}
		}
	}
	return m.apply(plan)
}

// Disable puts back what Enable replaced. The data and the installed packages stay.
func (m Machine) Disable() error {
	record, err := m.record()
	if err != nil {
		return err
	}
	slices.Reverse(record)
	return m.apply(append(record, entry{Path: recordFile}))
}

func (m Machine) planAndRecord() ([]entry, error) {
	plan, err := m.plan()
	if err != nil {
		return nil, err
	}
	printServer, err := m.planPrintServer()
	if err != nil {
		return nil, err
	}
	plan = append(plan, printServer...)
	record, err := m.record()
	if err != nil {
		return nil, err
	}
	for _, e := range plan {
		if slices.ContainsFunc(record, func(old entry) bool { return old.Path == e.Path }) {
			continue
		}
		old, err := m.read(e.Path)
		if err != nil {
			return nil, err
		}
		record = append(record, old)
	}
	content, err := json.Marshal(record)
	if err != nil {
		return nil, err
	}
	return plan, m.apply([]entry{newEntry(recordFile, 0o600, string(content))})
}

func (m Machine) record() (record []entry, err error) {
	file, err := m.read(recordFile)
	if err != nil || file.Mode == 0 {
		return nil, err
	}
	if err := json.Unmarshal(file.Content, &record); err != nil {
		return nil, fmt.Errorf("%s is damaged (%w): remove it, and by hand the files that install.md lists", recordFile, err)
	}
	return record, nil
}

func (m Machine) apply(entries []entry) error {
	for _, want := range entries {
		have, err := m.read(want.Path)
		if err != nil {
			return err
		}
		if have.equal(want) || have.Mode.IsDir() && want.Mode.IsDir() {
			continue
		}
		if fmt.Fprintln(m.Steps, want); m.DryRun {
			continue
		}
		if err := m.write(want); err != nil {
			return fmt.Errorf("%v: %w", want, err)
		}
	}
	return nil
}

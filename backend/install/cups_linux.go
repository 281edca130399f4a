package install

import "carrel/internal/printing"

// planPrintServer closes CUPS's port, where a patron's browser would find the queue and a password prompt.
func (m Machine) planPrintServer() ([]entry, error) {
	config, err := m.read(printing.ConfigFile)
	if err != nil || !printing.OpensPort(string(config.Content)) {
		return nil, err
	}
	config.Content = []byte(printing.WithoutPorts(string(config.Content)))
	return []entry{config}, nil
}

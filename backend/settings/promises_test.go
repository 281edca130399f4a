package settings

import (
	"testing"

	"carrel/internal/promise"
)

func TestPromisedKeys(t *testing.T) {
	var facts []string
	for _, k := range Keys() {
		facts = append(facts, k.Name)
		for _, option := range k.Options() {
			facts = append(facts, k.Name+" takes "+option)
		}
	}
	promise.Check(t, "../../build/promises/settings.txt", facts)
}

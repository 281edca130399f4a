package window

import (
	"strings"
	"testing"
)

func TestWailsLogDropsArguments(t *testing.T) {
	logged := withoutData(`process message error: C{"name":"main.App.SignIn","args":["417",8642]} -> json: cannot unmarshal 8642`)
	if strings.Contains(logged, "8642") || !strings.HasPrefix(logged, "process message error") {
		t.Fatal(logged)
	}
}

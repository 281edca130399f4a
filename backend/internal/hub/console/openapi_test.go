package console

import (
	"bytes"
	"encoding/json"
	"flag"
	"net/http"
	"os"
	"testing"

	"github.com/danielgtaylor/huma/v2"
)

var update = flag.Bool("update", false, "write the page's copy of the OpenAPI document")

func document() *huma.OpenAPI { return new(console).register(http.NewServeMux()).OpenAPI() }

func TestOpenAPIIsCurrent(t *testing.T) {
	const path = "../../../../frontend/src/bridge/openapi.json"
	want, err := json.MarshalIndent(document(), "", "  ")
	if want = append(want, '\n'); err == nil && *update {
		err = os.WriteFile(path, want, 0o644)
	}
	if err != nil {
		t.Fatal(err)
	}
	if got, err := os.ReadFile(path); err != nil || !bytes.Equal(got, want) {
		t.Fatalf("%s is stale (%v): run go generate ./backend/internal/hub/console", path, err)
	}
}

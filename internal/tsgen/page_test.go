package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestPageTypesAreFresh(t *testing.T) {
	want, err := generate(root, page())
	if err != nil {
		t.Fatal(err)
	}
	got, err := os.ReadFile(filepath.Join(root, output))
	if err != nil {
		t.Fatalf("%v: run `%s`", err, refresh)
	}
	if diff := cmp.Diff(string(got), want); diff != "" {
		t.Fatalf("%s is stale: run `%s` (-file +Go)\n%s", output, refresh, diff)
	}
}

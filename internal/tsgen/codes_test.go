package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestPageKnowsEveryProblemCode(t *testing.T) {
	code := regexp.MustCompile(`(?:New\(|Code: |Err\w+, |Internal = )"([a-z_]+)"`)
	var found []string
	for _, dir := range []string{"kiosk", "internal/problem", "internal/staff"} {
		files, _ := filepath.Glob("../../backend/" + dir + "/*.go")
		for _, file := range files {
			source, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			for _, match := range code.FindAllSubmatch(source, -1) {
				if !strings.HasSuffix(file, "_test.go") {
					found = append(found, string(match[1]))
				}
			}
		}
	}
	for _, code := range found {
		if !slices.Contains(problemCodes, code) {
			t.Errorf("%s is not among the problemCodes of page.go", code)
		}
	}
	if len(found) == 0 {
		t.Error("no codes were found: has their source moved?")
	}
}

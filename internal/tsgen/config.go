package main

import (
	"slices"
	"strconv"
	"strings"
)

// A config says what to generate. An entry that matches nothing is an error.
type config struct {
	module string
	// bound names the types, in the module's root package, whose methods the page calls.
	bound []string
	// names gives a Go type another name in TypeScript. Its key is the Go name, or
	// "Type.Field" to pick, of two structs with one name, the one that has that field.
	names map[string]string
	// refinements say what a Go type cannot. The key is "Interface.property",
	// in TypeScript's names, or "Bound.Method.parameter".
	refinements map[string]refinement
}

// A refinement rewrites a TypeScript type.
type refinement func(ts string) string

// orNull is for a slice that may be nil. Others are taken never to be.
func orNull(ts string) string { return ts + " | null" }

// notNull is for a pointer that is never nil.
func notNull(ts string) string { return strings.TrimSuffix(ts, " | null") }

// orEmpty is for a type of constants whose zero value is sent too.
func orEmpty(ts string) string { return ts + ` | ""` }

// leftOut is for a field that the page must not read.
func leftOut(string) string { return "" }

// oneOf is for a plain string that has few values.
func oneOf(values ...string) refinement {
	var literals []string
	for _, value := range slices.Compact(slices.Sorted(slices.Values(values))) {
		literals = append(literals, strconv.Quote(value))
	}
	return func(string) string { return strings.Join(literals, " | ") }
}

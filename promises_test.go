package main

import (
	"reflect"
	"testing"

	"carrel/backend/kiosk"
	"carrel/internal/promise"
)

func TestPromisedBridge(t *testing.T) {
	// These cross by themselves too: one as an event, the other as the error of a call.
	shared := map[reflect.Type]string{reflect.TypeFor[kiosk.Snapshot](): "Snapshot", reflect.TypeFor[kiosk.Problem](): "Problem"}
	promise.Check(t, "build/promises/bridge.txt", promise.Bridge(shared, new(App), new(Staff)))
}

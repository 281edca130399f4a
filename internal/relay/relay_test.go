package relay

import (
	"encoding/json"
	"net"
	"reflect"
	"strings"
	"testing"
	"time"

	"carrel/backend/kiosk"
)

func TestSceneCarriesWhatThePageIsNotTold(t *testing.T) {
	want := kiosk.Snapshot{
		Revision: 3, WorkUntil: time.Hour,
		Session: &kiosk.Session{ID: 1, Deadline: time.Minute},
		Work:    &kiosk.Work{Windows: []kiosk.Window{}, Focus: kiosk.Focus{Window: 7, Serial: 2}},
	}
	text, err := json.Marshal(sceneOf(want))
	var scene Scene
	if err != nil || json.Unmarshal(text, &scene) != nil || !reflect.DeepEqual(scene.snapshot(), want) {
		t.Errorf("%s arrived as %+v (%v)", text, scene.snapshot(), err)
	}
}

func TestOvertakenSnapshotIsNotShown(t *testing.T) {
	var shown []uint64
	c := &Client{show: func(s kiosk.Snapshot) { shown = append(shown, s.Revision) }}
	for _, revision := range []uint64{1, 3, 2, 3} {
		c.accept(sceneOf(kiosk.Snapshot{Revision: revision}))
	}
	if !reflect.DeepEqual(shown, []uint64{1, 3}) {
		t.Errorf("shown: %v", shown)
	}
}

func TestBadCallsFailWithoutTheirArgumentsOrTheProcess(t *testing.T) {
	for method, want := range map[string]string{"Nonsense": "no such method", "TTL": "argument 1", "Resume": "panic"} {
		_, err := service{}.invoke(Request{Method: method, Args: []json.RawMessage{[]byte(`"8642"`)}})
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), `"8642"`) {
			t.Errorf("%s: %v", method, err)
		}
	}
}

func TestUnknownErrorsReachThePageWithoutDetail(t *testing.T) {
	ours, theirs := net.Pipe()
	go new(Server).Serve(theirs, nil, nil)
	c := NewClient(ours, nil)
	_, failed := Call[any](c, "Nonsense")
	ours.Close()
	_, lost := Call[any](c, "Snapshot")
	for _, err := range []error{failed, lost} {
		if err == nil || err.Error() != `{"code":"internal"}` {
			t.Error(err)
		}
	}
}

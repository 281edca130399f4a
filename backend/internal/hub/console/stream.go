package console

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"reflect"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/problem"
)

// quietFor is the longest that a stream is silent, so that a page can tell a dead one.
const quietFor = 10 * time.Second

const streamDescription = `Each event's data is a RoomEvent. The first is whole, and the rest hold what has changed; one comes at least every 10 seconds.
An outcome may come before the answer to its command, and none comes for the time between two streams.
An event with a problem is the last. The stream also ends when the account's rights change: open it again.`

// roomEvent describes a [sentEvent].
type roomEvent struct {
	Now       time.Time        `json:"now" doc:"By the hub's clock."`
	Whole     bool             `json:"whole" doc:"These terminals are all that there are, in order."`
	Terminals []hub.Terminal   `json:"terminals"`
	Removed   []string         `json:"removed" doc:"IDs of terminals that were revoked, or have moved out of sight."`
	Outcomes  []hub.Outcome    `json:"outcomes"`
	Problem   *problem.Problem `json:"problem,omitempty"`
}

type sentEvent struct {
	roomEvent
	Terminals []json.RawMessage `json:"terminals"`
	Outcomes  []json.RawMessage `json:"outcomes"`
}

func (c *console) stream() handler {
	return func(api huma.API, op huma.Operation) {
		event := api.OpenAPI().Components.Schemas.Schema(reflect.TypeFor[roomEvent](), true, "")
		op.Description = streamDescription
		op.Responses = map[string]*huma.Response{"200": {Description: "Events", Content: map[string]*huma.MediaType{"text/event-stream": {Schema: event}}}}
		custom(func(ctx context.Context, who caller, in *InBranch) (*huma.StreamResponse, error) {
			sees, err := in.narrow(ctx, who)
			if err != nil {
				return nil, err
			}
			v, err := c.board.join(who.ID, sees)
			return &huma.StreamResponse{Body: func(huma.Context) {
				defer c.board.leave(v)
				who.response.Header().Set("Content-Type", "text/event-stream")
				who.response.Header().Set("X-Accel-Buffering", "no") // for nginx
				c.follow(ctx, who, v)
			}}, err
		})(api, op)
	}
}

// follow sends v's events for as long as the caller's session and rights last. It asks the
// database about those only after a notice, at the deadline, and every [quietFor].
func (c *console) follow(ctx context.Context, who caller, v *viewer) {
	live, begun := who.Session, false
	beats, deadline := time.Tick(cmp.Or(c.options.quietFor, quietFor)), time.After(live.Deadline.Sub(c.hub.Now()))
	for {
		var beat bool
		select {
		case <-v.bell:
		case <-deadline:
			v.doubted.Store(true)
		case <-beats:
			beat = true
		case <-ctx.Done():
			return
		case <-c.board.life.Done():
			return
		}
		u := v.take()
		if v.doubted.Swap(false) || beat || !c.hub.Now().Before(live.Deadline) {
			var err error
			if live, err = c.sessions.Find(ctx, who.Token()); err != nil {
				u = unsent{failure: err}
			} else if !reflect.DeepEqual(live.Account.Rights, who.Account.Rights) {
				return
			}
			deadline = time.After(live.Deadline.Sub(c.hub.Now()))
		}
		if u.room != nil {
			if begun = true; c.emit(who.response, sentEvent{roomEvent{Whole: true}, u.room, nil}) != nil {
				return
			}
		}
		if beat && begun || len(u.terminals)+len(u.outcomes) > 0 || u.failure != nil {
			if c.emit(who.response, changesIn(u)) != nil || u.failure != nil {
				return
			}
		}
	}
}

func changesIn(u unsent) sentEvent {
	event := sentEvent{Outcomes: u.outcomes}
	for id, terminal := range u.terminals {
		if terminal == nil {
			event.Removed = append(event.Removed, id)
		} else {
			event.Terminals = append(event.Terminals, terminal)
		}
	}
	if u.failure != nil {
		event.Problem = &refusalOf(u.failure).Problem
	}
	return event
}

func (c *console) emit(w http.ResponseWriter, e sentEvent) error {
	e.Now, e.Removed = c.hub.Now(), orEmpty(e.Removed)
	e.Terminals, e.Outcomes = orEmpty(e.Terminals), orEmpty(e.Outcomes)
	text, err := json.Marshal(e)
	if err != nil {
		return err
	}
	control := http.NewResponseController(w)
	_ = control.SetWriteDeadline(time.Now().Add(quietFor + patience)) // HTTP/2 applies it while nothing is written, too
	if _, err := fmt.Fprintf(w, "data: %s\n\n", text); err != nil {
		return err
	}
	return control.Flush()
}

// orEmpty keeps a list from being sent as null.
func orEmpty[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}

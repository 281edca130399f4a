package console

import (
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
)

// statuses has every code that the API answers with.
var statuses = map[string]int{
	"signed_out":           http.StatusUnauthorized,
	"wrong_password":       http.StatusUnauthorized,
	"forbidden":            http.StatusForbidden,
	"not_found":            http.StatusNotFound,
	"too_large":            http.StatusRequestEntityTooLarge,
	"invalid":              http.StatusUnprocessableEntity,
	"throttled":            http.StatusTooManyRequests,
	"busy":                 http.StatusTooManyRequests,
	"database_unavailable": http.StatusServiceUnavailable,
	problem.Internal:       http.StatusInternalServerError,

	// Only a screen gets these, and translates them.
	"unpaired":          http.StatusUnauthorized,
	"not_allowed":       http.StatusForbidden,
	"unavailable":       http.StatusServiceUnavailable,
	"empty_card":        http.StatusUnprocessableEntity,
	"empty_pin":         http.StatusUnprocessableEntity,
	"wrong_credentials": http.StatusConflict,
	"expired":           http.StatusConflict,
	"blocked":           http.StatusConflict,
	"pass_spent":        http.StatusConflict,
	"closed":            http.StatusConflict,
	"no_time_left":      http.StatusConflict,
	hub.Elsewhere:       http.StatusConflict,
	hub.Queued:          http.StatusConflict,
	hub.QueueFull:       http.StatusConflict,
	hub.SlotTaken:       http.StatusConflict,
	hub.BookedEnough:    http.StatusConflict,
	hub.BookedThen:      http.StatusConflict,
	wire.TooYoung:       http.StatusConflict,
	wire.TooOld:         http.StatusConflict,
	wire.AgeUnknown:     http.StatusConflict,
	wire.WrongCategory:  http.StatusConflict,
	wire.NoSessionsLeft: http.StatusConflict,
}

// problemCodes adds those of advisories.
func problemCodes() (codes []any) {
	for _, code := range append(slices.Sorted(maps.Keys(statuses)), "key_in_file", "trouble") {
		codes = append(codes, code)
	}
	return codes
}

// A refusal is a problem with its status.
type refusal struct {
	problem.Problem
	status int
}

func (r *refusal) Error() string  { return r.Code }
func (r *refusal) GetStatus() int { return r.status }

func (r *refusal) GetHeaders() http.Header {
	switch r.status {
	case http.StatusUnauthorized:
		return http.Header{"Www-Authenticate": {"Bearer"}}
	case http.StatusTooManyRequests, http.StatusServiceUnavailable:
		return http.Header{"Retry-After": {strconv.FormatInt(max(r.Seconds, 1), 10)}}
	}
	return nil
}

// refusalOf keeps the text of a fault for the log, since it may name paths and hosts.
func refusalOf(err error) *refusal {
	if r, ok := errors.AsType[*refusal](err); ok {
		return r
	}
	p := problem.Of(err)
	switch _, known := statuses[p.Code]; {
	case errors.Is(err, sqlstore.ErrUnavailable):
		slog.Error("the console cannot use the database", "err", err)
		p = problem.Problem{Code: "database_unavailable", Detail: "the hub's database is out of reach or full: run `carrel-hub doctor` on the hub, then look whether this was done"}
	case errors.Is(err, hub.ErrNotFound):
		p.Code = "not_found"
	case errors.Is(err, problem.ErrBusy):
		p.Detail = problem.ErrBusy.Error()
	case !known || p.Code == problem.Internal:
		if !errors.Is(err, context.Canceled) {
			slog.Error("a request to the console failed", "err", err)
		}
		p = problem.Problem{Code: problem.Internal, Detail: "the hub has failed: its log says why"}
	}
	return &refusal{p, statuses[p.Code]}
}

// refuse answers outside a handler.
func refuse(w http.ResponseWriter, err error) {
	r := refusalOf(err)
	maps.Copy(w.Header(), r.GetHeaders())
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(r.status)
	_ = json.NewEncoder(w).Encode(r) // fails only if nobody is listening
}

// badRequest stands in for huma's errors, which repeat the values that they refuse.
func badRequest(status int, message string, causes ...error) huma.StatusError {
	p := problem.Problem{Code: "invalid", Detail: message}
	switch status {
	case http.StatusRequestEntityTooLarge:
		p.Code = "too_large"
	case http.StatusUnsupportedMediaType:
		p.Detail = "the body is not marked as JSON: send Content-Type: application/json"
	case http.StatusBadRequest:
		p.Detail = "the body is missing, or is not JSON: see " + apiPath + "/openapi.json"
	case http.StatusUnprocessableEntity:
		p.Detail = "the body has a property that it cannot have, or one of the wrong kind: see " + apiPath + "/openapi.json"
		cause, ok := errors.AsType[*huma.ErrorDetail](errors.Join(causes...))
		// Such a message and its place come from the schema. Others may quote the request.
		if ok && (strings.HasPrefix(cause.Message, "expected") || !strings.HasPrefix(cause.Location, "body")) {
			_, p.Field, _ = strings.Cut(cause.Location, ".")
			p.Detail = cause.Location + ": " + cause.Message
		}
	case http.StatusInternalServerError:
		p.Code = problem.Internal
	}
	return &refusal{p, status}
}

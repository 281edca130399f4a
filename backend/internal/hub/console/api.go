package console

import (
	"context"
	"mime"
	"net/http"
	"strings"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"

	"carrel/backend/internal/hub"
)

const apiPath = "/api/v1"

type route struct {
	need                 need
	pattern, id, summary string
	handler              handler
}

// A handler adds an operation to the API. Its input's type says what a request holds.
type handler func(huma.API, huma.Operation)

// none is the input of a handler that takes nothing.
type none = struct{}

// body is an input or an output that is only JSON.
type body[T any] struct{ Body T }

type callerKey struct{}

func (c *console) register(mux *http.ServeMux) huma.API {
	api := humago.New(mux, config())
	for _, r := range c.routes() {
		method, path, _ := strings.Cut(r.pattern, " ")
		op := huma.Operation{
			OperationID: r.id, Method: method, Path: apiPath + path, Summary: r.summary, Extensions: map[string]any{"x-needs": r.need},
			MaxBodyBytes: largestBody, BodyReadTimeout: patience, Middlewares: huma.Middlewares{c.admit(r.need)},
		}
		if r.need == screen {
			op.Security = []map[string][]string{{"screen": {}}}
		} else if r.need != anyone {
			op.Security = []map[string][]string{{"cookie": {}}, {"bearer": {}}}
		}
		r.handler(api, op)
	}
	refine(api.OpenAPI().Components.Schemas)
	return api
}

// admit checks session and role before a body is read.
func (c *console) admit(n need) func(huma.Context, func(huma.Context)) {
	return func(ctx huma.Context, next func(huma.Context)) {
		var who caller
		who.request, who.response = humago.Unwrap(ctx)
		var err error
		switch n {
		case anyone:
		case screen:
			who.stand, err = c.hub.Stand(who.request.Context(), screenSecret(who.request))
		default:
			if who.Session, err = c.sessionOf(who.request); err == nil && !n.metBy(who.Account) {
				err = hub.ErrForbidden
			}
			who.Desk = c.hub.Desk(who.Account.Actor())
		}
		if err != nil {
			refuse(who.response, err)
			return
		}
		next(huma.WithValue(ctx, callerKey{}, who))
	}
}

// custom is for an output that has more than a JSON body.
func custom[I, O any](handle func(context.Context, caller, *I) (*O, error)) handler {
	return func(api huma.API, op huma.Operation) {
		huma.Register(api, op, func(ctx context.Context, in *I) (*O, error) {
			out, err := handle(ctx, ctx.Value(callerKey{}).(caller), in)
			if err != nil {
				return nil, refusalOf(err)
			}
			return out, nil
		})
	}
}

// query answers with JSON.
func query[I, O any](handle func(context.Context, caller, *I) (O, error)) handler {
	return custom(func(ctx context.Context, who caller, in *I) (*body[O], error) {
		out, err := handle(ctx, who, in)
		return &body[O]{out}, err
	})
}

// action answers with no content.
func action[I any](handle func(context.Context, caller, *I) error) handler {
	return custom(func(ctx context.Context, who caller, in *I) (*none, error) { return nil, handle(ctx, who, in) })
}

// download answers with a file to save.
func download[I any](mediaType string, handle func(context.Context, caller, *I) (name string, content []byte, err error)) handler {
	type file struct {
		Type        string `header:"Content-Type"`
		Disposition string `header:"Content-Disposition"`
		Body        []byte
	}
	return func(api huma.API, op huma.Operation) {
		op.Responses = map[string]*huma.Response{"200": {Description: "A file", Content: bytesOf(mediaType)}}
		custom(func(ctx context.Context, who caller, in *I) (*file, error) {
			name, content, err := handle(ctx, who, in)
			return &file{mediaType, mime.FormatMediaType("attachment", map[string]string{"filename": name}), content}, err
		})(api, op)
	}
}

// upTo takes a larger body than usual.
func (h handler) upTo(bytes int64) handler {
	return func(api huma.API, op huma.Operation) {
		op.MaxBodyBytes = bytes
		h(api, op)
	}
}

// file describes a body that the handler reads for itself, through [caller.receive].
func (h handler) file() handler {
	return func(api huma.API, op huma.Operation) {
		op.RequestBody = &huma.RequestBody{Required: true, Content: bytesOf("application/octet-stream")}
		h(api, op)
	}
}

func bytesOf(mediaType string) map[string]*huma.MediaType {
	return map[string]*huma.MediaType{mediaType: {Schema: &huma.Schema{Type: huma.TypeString, Format: "binary"}}}
}

// allow gives a request and its answer longer than the server's usual time.
func (who caller) allow(limit time.Duration) {
	control := http.NewResponseController(who.response)
	_ = control.SetReadDeadline(time.Now().Add(limit)) // fails only where there is no deadline
	_ = control.SetWriteDeadline(time.Now().Add(limit + patience))
}

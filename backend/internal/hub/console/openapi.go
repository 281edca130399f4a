package console

import (
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/reports"
	"carrel/backend/internal/problem"
	"carrel/backend/report"
	"carrel/backend/roster"
	"carrel/backend/settings"
)

// huma takes these only as globals.
func init() {
	huma.DefaultArrayNullable = false
	huma.NewError = badRequest
}

const description = `Sign in with POST /api/v1/session. A browser then has a cookie; a script asks for a token, and sends it as a bearer.
A session ends when no input has been reported for its idle timeout. An error is a Problem.
Branches, groups, terminals and accounts are named by their ID or their name. x-needs is the least role for a route.`

func config() huma.Config {
	schemas := huma.NewMapRegistry("#/components/schemas/", schemaName)
	schemas.RegisterTypeAlias(reflect.TypeFor[refusal](), reflect.TypeFor[problem.Problem]())
	return huma.Config{
		OpenAPI: &huma.OpenAPI{
			OpenAPI: "3.1.0",
			Info:    &huma.Info{Title: "Carrel hub", Version: "1", Description: description},
			Components: &huma.Components{
				Schemas: schemas,
				SecuritySchemes: map[string]*huma.SecurityScheme{
					"cookie": {Type: "apiKey", In: "cookie", Name: cookieName},
					"screen": {Type: "apiKey", In: "cookie", Name: screenCookie},
					"bearer": {Type: "http", Scheme: "bearer"},
				},
			},
		},
		OpenAPIPath:   apiPath + "/openapi",
		Formats:       map[string]huma.Format{"application/json": huma.DefaultJSONFormat, "json": huma.DefaultJSONFormat},
		DefaultFormat: "application/json",
	}
}

// renamed are the types whose Go names say too little outside their packages.
var renamed = map[reflect.Type]string{
	reflect.TypeFor[roster.Options]():      "ImportOptions",
	reflect.TypeFor[roster.SampleColumn](): "ImportColumn",
	reflect.TypeFor[settings.Display]():    "Look",
	reflect.TypeFor[hub.Request]():         "BookingRequest",
	reflect.TypeFor[reports.Usage]():       "UsageReport",
	reflect.TypeFor[reports.Year]():        "YearReport",
}

func schemaName(t reflect.Type, hint string) string {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if name, ok := renamed[t]; ok {
		return name
	}
	return huma.DefaultSchemaNamer(t, hint)
}

var (
	commandKinds = []any{"message", "add_time", "end_session", "start_guest", "restart", "shut_down", "wake"}
	healths      = []any{"ok", "warning", "failed"}
	roles        = []any{"admin", "desk"}
)

// enums are for the types of other packages, which have no tags for them. The key is "Schema.property".
var enums = map[string][]any{
	"Account.role":            roles,
	"NewAccount.role":         roles,
	"Rights.role":             roles,
	"Command.kind":            commandKinds,
	"Outcome.kind":            commandKinds,
	"Outcome.state":           {"pending", "done", "failed", "expired"},
	"Finding.status":          healths,
	"Terminal.health":         healths,
	"Terminal.state":          {"locked", "active", "warning", "away"},
	"Terminal.unready":        {"", "wiping", "closed", "out_of_order", "staff", "fault"},
	"Look.language":           {"en", "es", "fr", "de", "zh", "ar"},
	"Scope.level":             {"default", "hub", "branch", "group", "terminal"},
	"ScopedSetting.kind":      {"choice", "colour", "duration", "image", "paragraph", "secret", "switch", "text"},
	"ImportStatus.state":      {"idle", "running", "done", "failed"},
	"ImportOptions.dateOrder": {"", "dmy", "mdy"},
	"ImportOptions.header":    {"", "yes", "no"},
	"Problem.code":            problemCodes(),
}

// refine says what huma cannot tell from the Go types.
func refine(registry huma.Registry) {
	schemas := registry.Map()
	for key, values := range enums {
		schema, property, _ := strings.Cut(key, ".")
		schemas[schema].Properties[property].Enum = values
	}
	for _, key := range []string{"ImportStatus.summary", "ImportStatus.problem", "ImportStatus.table", "Opened.occupant"} {
		schema, property, _ := strings.Cut(key, ".")
		properties := schemas[schema].Properties
		properties[property] = &huma.Schema{OneOf: []*huma.Schema{properties[property], {Type: "null"}}}
	}
	schemas["ImportOptions"].Required, schemas["PatronForm"].Required = nil, []string{"card"}
	for _, schema := range schemas {
		if schema.Properties["endings"] != nil {
			schema.Properties["endings"] = endingsSchema()
		}
		schema.PrecomputeMessages()
	}
}

func endingsSchema() *huma.Schema {
	s := &huma.Schema{Type: huma.TypeObject, AdditionalProperties: false, Properties: make(map[string]*huma.Schema)}
	for reason := range report.NewTally().Endings {
		s.Properties[string(reason)] = &huma.Schema{Type: huma.TypeInteger}
	}
	s.Required = slices.Sorted(maps.Keys(s.Properties))
	return s
}

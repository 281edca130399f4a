package promise

import (
	"cmp"
	"encoding"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
)

// Bridge describes the methods of the bound values, and the JSON that they take and
// return. A field is known by its path, so Go's types may move or change their names.
// A struct in shared is described once, under the name that it has there.
func Bridge(shared map[reflect.Type]string, bound ...any) []string {
	b := bridge{shared: shared}
	for t, name := range shared {
		b.fields(name, t)
	}
	for _, value := range bound {
		t := reflect.TypeOf(value)
		for method := range t.Methods() {
			b.method(t.Elem().Name()+"."+method.Name, method.Type)
		}
	}
	return b.facts
}

type bridge struct {
	shared map[reflect.Type]string
	facts  []string
}

func (b *bridge) method(name string, t reflect.Type) {
	var in, out []string
	for i := 1; i < t.NumIn(); i++ { // 0 is the receiver
		in = append(in, b.describe(fmt.Sprintf("%s: argument%d", name, i), t.In(i)))
	}
	for result := range t.Outs() {
		out = append(out, b.describe(name+": result", result))
	}
	b.facts = append(b.facts, strings.TrimSpace(fmt.Sprintf("%s(%s) %s", name, strings.Join(in, ", "), strings.Join(out, ", "))))
}

// describe returns a type's shape, and notes the fields of the structs in it.
func (b *bridge) describe(path string, t reflect.Type) string {
	if name, ok := b.shared[t]; ok {
		return name
	}
	switch kind := t.Kind(); {
	case t == reflect.TypeFor[error]():
		return "error"
	case kind == reflect.Pointer:
		return "*" + b.describe(path, t.Elem())
	case t.Implements(reflect.TypeFor[json.Marshaler]()), t.Implements(reflect.TypeFor[encoding.TextMarshaler]()):
		return t.Name() // its fields are not what crosses
	case kind == reflect.Slice, kind == reflect.Array:
		return "[]" + b.describe(path+"[]", t.Elem())
	case kind == reflect.Map:
		return "map[" + t.Key().Kind().String() + "]" + b.describe(path+"[]", t.Elem())
	case kind == reflect.Struct:
		b.fields(path, t)
	}
	return t.Kind().String()
}

func (b *bridge) fields(path string, t reflect.Type) {
	for field := range t.Fields() {
		tag := strings.Split(field.Tag.Get("json"), ",")
		switch name := tag[0]; {
		case name == "" && field.Anonymous && field.Type.Kind() == reflect.Struct:
			b.fields(path, field.Type)
		case name != "-" && field.IsExported():
			path := path + "." + cmp.Or(name, field.Name)
			fact := append([]string{path, b.describe(path, field.Type)}, slices.Sorted(slices.Values(tag[1:]))...)
			b.facts = append(b.facts, strings.Join(fact, " "))
		}
	}
}

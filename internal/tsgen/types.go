package main

import (
	"cmp"
	"fmt"
	"go/constant"
	"go/types"
	"maps"
	"reflect"
	"slices"
	"strings"
)

// typeOf returns the TypeScript for t as encoding/json writes it, and declares what that names.
func (g *generator) typeOf(at string, t types.Type) string {
	switch t := t.(type) {
	case *types.Alias:
		// An alias of string can give a released field its constants, and keep its type.
		if t.Rhs() == types.Typ[types.String] {
			return g.declare(at, t.Obj())
		}
		return g.typeOf(at, t.Rhs())
	case *types.Named:
		return g.declare(at, t.Obj())
	case *types.Pointer:
		return orNull(g.typeOf(at, t.Elem()))
	case *types.Slice:
		if types.Identical(t.Elem(), types.Typ[types.Byte]) {
			return "string" // in base 64
		}
		element := g.typeOf(at, t.Elem())
		if strings.Contains(element, "|") {
			element = "(" + element + ")"
		}
		return element + "[]"
	case *types.Map:
		return fmt.Sprintf("Record<%s, %s>", g.typeOf(at, t.Key()), g.typeOf(at, t.Elem()))
	case *types.Basic:
		switch {
		case t.Info()&types.IsBoolean != 0:
			return "boolean"
		case t.Info()&types.IsString != 0:
			return "string"
		case t.Info()&(types.IsInteger|types.IsFloat) != 0:
			return "number"
		}
	}
	g.fail(at, "has a type that tsgen cannot write: use plain data, in types that this module names")
	return "never"
}

// declare returns the TypeScript name of a named type, and declares it the first time.
func (g *generator) declare(at string, object *types.TypeName) string {
	name := g.nameOf(object)
	if earlier, ok := g.declared[name]; ok {
		if earlier != object {
			g.fail(at, fmt.Sprintf("has a second type called %s: rename one in page.go", name))
		}
		return name
	}
	g.declared[name] = object
	if has(object, "MarshalJSON") || has(object, "MarshalText") {
		g.fail(at, "has a type that writes its own JSON: send plain data instead")
	}

	text := g.doc(object, "")
	if fields, ok := object.Type().Underlying().(*types.Struct); ok {
		text += fmt.Sprintf("export interface %s {\n%s}\n", name, g.properties(name, fields))
	} else if union := g.constants(object); union != "" {
		text += fmt.Sprintf("export type %s =\n%s;\n", name, union)
	} else {
		text += fmt.Sprintf("export type %s = %s;\n", name, g.typeOf(at, object.Type().Underlying()))
	}
	g.text[name] = text
	return name
}

func (g *generator) nameOf(object *types.TypeName) string {
	for _, key := range slices.Sorted(maps.Keys(g.names)) {
		if name, field, _ := strings.Cut(key, "."); name == object.Name() && (field == "" || has(object, field)) {
			g.used[key] = true
			return g.names[key]
		}
	}
	return object.Name()
}

// has reports whether a type has a field or method called member.
func has(object *types.TypeName, member string) bool {
	found, _, _ := types.LookupFieldOrMethod(object.Type(), true, object.Pkg(), member)
	return found != nil
}

// properties writes the fields of a struct, with those of any that it embeds.
func (g *generator) properties(owner string, fields *types.Struct) string {
	var b strings.Builder
	for i := range fields.NumFields() {
		field, tag := fields.Field(i), reflect.StructTag(fields.Tag(i)).Get("json")
		name, option, _ := strings.Cut(tag, ",")
		embedded, isStruct := field.Type().Underlying().(*types.Struct)
		switch {
		case tag == "-":
		case field.Embedded() && name == "" && isStruct:
			b.WriteString(g.properties(owner, embedded))
		case field.Embedded() && name == "":
			g.fail(owner+"."+field.Name(), "is embedded, but is not a struct: give it a name")
		case field.Exported():
			name = cmp.Or(name, field.Name())
			at := owner + "." + name
			if option == "omitempty" || option == "omitzero" {
				name += "?"
			} else if option != "" {
				g.fail(at, "has a JSON option that tsgen does not know: use omitempty, omitzero or none")
			}
			if ts := g.refined(at, field.Type()); ts != "" {
				fmt.Fprintf(&b, "%s  %s: %s;\n", g.doc(field, "  "), name, ts)
			}
		}
	}
	return b.String()
}

// constants writes the union of the string constants that are declared beside a type, if any.
func (g *generator) constants(object *types.TypeName) string {
	if object.Pkg() == nil {
		return ""
	}
	members, scope := map[string]string{}, object.Pkg().Scope()
	for _, name := range scope.Names() {
		if c, ok := scope.Lookup(name).(*types.Const); ok && c.Type() == object.Type() && c.Val().Kind() == constant.String {
			members[c.Val().ExactString()] = g.doc(c, "  ")
		}
	}
	var lines []string
	for _, literal := range slices.Sorted(maps.Keys(members)) {
		lines = append(lines, members[literal]+"  | "+literal)
	}
	return strings.Join(lines, "\n")
}

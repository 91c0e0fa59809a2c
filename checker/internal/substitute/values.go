package substitute

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/jsnum"
)

// Value is what a name is defined as.
type Value struct {
	// Code is the value as JavaScript.
	Code string
	// data is Code decoded, or undefined{}, or unknown{} if it is not JSON.
	data any
}

type (
	undefined struct{}
	unknown   struct{}
)

func parseValue(code string) Value {
	value := Value{Code: strings.TrimSpace(code), data: undefined{}}
	if value.Code != "undefined" && json.Unmarshal([]byte(code), &value.data) != nil {
		value.data = unknown{}
	}
	return value
}

// inherited lists what every object has without saying so.
var inherited = []string{"__proto__", "constructor", "hasOwnProperty", "isPrototypeOf", "propertyIsEnumerable", "toLocaleString", "toString", "valueOf"}

// Defined returns the value of a name that is defined, or that is a member of an object that is.
func Defined(defines map[string]string, name string) (Value, bool) {
	if code, ok := defines[name]; ok {
		return parseValue(code), true
	}
	dot := strings.LastIndexByte(name, '.')
	if dot < 0 || slices.Contains(inherited, name[dot+1:]) {
		return Value{}, false
	}
	owner, _ := Defined(defines, name[:dot])
	object, ok := owner.data.(map[string]any)
	if member, present := object[name[dot+1:]]; present {
		code, _ := json.Marshal(member) // it came from JSON
		return Value{string(code), member}, true
	}
	return Value{"undefined", undefined{}}, ok
}

// IsPresent reports whether the value is surely neither null nor undefined.
func (v Value) IsPresent() bool {
	switch v.data.(type) {
	case nil, undefined, unknown:
		return false
	}
	return true
}

// Fits reports whether the value surely is of a type, refinements aside.
func (v Value) Fits(types *checker.Checker, t *checker.Type) bool { return fits(types, v.data, t) }

func fits(types *checker.Checker, data any, t *checker.Type) bool {
	flags := t.Flags()
	switch {
	case flags&checker.TypeFlagsAnyOrUnknown != 0:
		return true
	case flags&checker.TypeFlagsUnion != 0:
		return slices.ContainsFunc(t.Types(), func(member *checker.Type) bool { return fits(types, data, member) })
	}
	var literal any
	if flags&checker.TypeFlagsLiteral != 0 {
		literal = t.AsLiteralType().Value()
	}
	switch data := data.(type) {
	case nil:
		return flags&checker.TypeFlagsNull != 0
	case undefined:
		return flags&checker.TypeFlagsVoidLike != 0
	case bool:
		return literal == data
	case string:
		return flags&checker.TypeFlagsString != 0 || literal == data
	case float64:
		return flags&checker.TypeFlagsNumber != 0 || literal == jsnum.Number(data)
	case []any:
		return arrayFits(types, data, t)
	case map[string]any:
		return objectFits(types, data, t)
	}
	return false
}

func arrayFits(types *checker.Checker, items []any, t *checker.Type) bool {
	tuple := t.IsTupleType()
	if !tuple && !types.IsArrayType(t) {
		return false
	}
	elements := types.GetTypeArguments(t)
	if tuple && len(elements) != len(items) {
		return false
	}
	for i, item := range items {
		if !fits(types, item, elements[min(i, len(elements)-1)]) {
			return false
		}
	}
	return true
}

func objectFits(types *checker.Checker, object map[string]any, t *checker.Type) bool {
	if t.Flags()&checker.TypeFlagsObject == 0 || types.TypeHasCallOrConstructSignatures(t) {
		return false
	}
	for _, property := range types.GetPropertiesOfType(t) {
		member, present := object[property.Name]
		if present && !fits(types, member, types.GetTypeOfSymbol(property)) || !present && property.Flags&ast.SymbolFlagsOptional == 0 {
			return false
		}
	}
	for _, index := range types.GetIndexInfosOfType(t) {
		for _, member := range object {
			if !fits(types, member, index.ValueType()) {
				return false
			}
		}
	}
	return true
}

package typing

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/checker"
)

// IsBrand reports whether a member of an intersection only marks a type for tsc, as `{ _brand: "metres" }` does.
func IsBrand(types *checker.Checker, t *Type) bool {
	if t.Flags()&checker.TypeFlagsObject == 0 || types.TypeHasCallOrConstructSignatures(t) || len(types.GetIndexInfosOfType(t)) > 0 {
		return false
	}
	properties := types.GetPropertiesOfType(t)
	if len(properties) != 1 || t.ObjectFlags()&checker.ObjectFlagsMapped != 0 && t.Alias() != nil && slices.ContainsFunc(t.Alias().TypeArguments(), isVariable) {
		return false
	}
	name := properties[0].Name
	// A name that starts with `~` sorts last in an editor's list, and no dot can reach it.
	return (strings.HasPrefix(name, "_") || checker.IsKnownSymbol(properties[0])) && isBrandName(name) || strings.HasPrefix(name, "~brand")
}

func isVariable(t *Type) bool { return t.Flags()&checker.TypeFlagsInstantiable != 0 }

// isBrandName takes `_brand`, `__pointBrand`, and the name that tsc gives a member keyed by the symbol `brand`.
func isBrandName(name string) bool {
	return strings.HasSuffix(strings.ToLower(strings.TrimRight(name, "_@0123456789")), "brand")
}

package typing

import (
	"strings"

	"github.com/microsoft/typescript-go/rsc/checker"
)

// IsBrand reports whether a member of an intersection only marks a type for tsc, as `{ _brand: "metres" }` does.
func IsBrand(types *checker.Checker, t *Type) bool {
	if t.Flags()&checker.TypeFlagsObject == 0 || t.ObjectFlags()&checker.ObjectFlagsMapped != 0 || types.TypeHasCallOrConstructSignatures(t) || len(types.GetIndexInfosOfType(t)) > 0 {
		return false
	}
	properties := types.GetPropertiesOfType(t)
	return len(properties) == 1 && (strings.HasPrefix(properties[0].Name, "_") || checker.IsKnownSymbol(properties[0])) && isBrandName(properties[0].Name)
}

// isBrandName takes `_brand`, `__pointBrand`, and the name that tsc gives a member keyed by the symbol `brand`.
func isBrandName(name string) bool {
	return strings.HasSuffix(strings.ToLower(strings.TrimRight(name, "_@0123456789")), "brand")
}

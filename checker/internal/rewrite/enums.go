package rewrite

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/jsnum"
)

// ofFlags returns a test for the combinations of each enum of flags that a union holds whole.
func (t *tester) ofFlags(members []*checker.Type, v string) (tests []string) {
	for _, member := range members {
		if member.Flags()&checker.TypeFlagsEnumLiteral == 0 || member.Symbol() == nil {
			continue
		}
		enum := t.Types.GetBaseTypeOfLiteralType(member).Distributed()
		if enum[0] != member || slices.ContainsFunc(enum, func(other *checker.Type) bool { return !slices.Contains(members, other) }) {
			continue
		}
		if mask, ok := flagMask(enum); ok {
			tests = append(tests, fmt.Sprintf("%s && (%s & %d) === %s", typeOf(v, "number"), v, mask, v))
		}
	}
	return tests
}

// flagMask returns all the bits of an enum of flags. That is one whose values are all written out, and are
// single bits or combinations of those. `A = 1, B = 2, C = 3, D = 4` only counts, and is none.
func flagMask(enum []*checker.Type) (int32, bool) {
	var single, all, largest uint32
	counts := true
	for _, member := range enum {
		if member.Flags()&checker.TypeFlagsNumberLiteral == 0 {
			return 0, false
		}
		number, initializer := member.AsLiteralType().Value().(jsnum.Number), member.Symbol().ValueDeclaration.Initializer()
		value := uint32(int64(number))
		if initializer == nil && value != 0 || float64(int64(number)) != float64(number) {
			return 0, false
		}
		if bits.OnesCount32(value) == 1 {
			single |= value
		}
		if int32(value) != -1 { // `All = ~0`
			all |= value
		}
		largest, counts = max(largest, value), counts && (initializer == nil || ast.IsNumericLiteral(initializer))
	}
	counts = counts && largest > 3 && int(largest) <= len(enum)
	return int32(single), bits.OnesCount32(single) > 1 && all == single && !counts
}

package sites

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// IsListAccess reports whether an element access indexes a list by number, which the `bounds` rule covers.
func (g *Finder) IsListAccess(in *ir.Instr, t *typing.Type) bool {
	if _, named := in.Args[1].Literal.(string); named {
		return false
	}
	if !g.Effects.HasNumericKey(in) {
		return g.Types.Traits(t).Shape.Is(typing.Array|typing.Typed) && g.Types.Of(ir.KeyOf(in.Node)) == g.Types.GetStringType()
	}
	return g.Types.Traits(t).Shape.Meets(typing.Indexed)
}

// IndexSignature returns the index signature through which a read goes, or nil if it names declared members.
func (g *Finder) IndexSignature(in *ir.Instr, t *typing.Type) *checker.IndexInfo {
	if typing.IsTop(t) {
		return nil
	}
	key := g.Types.GetStringType()
	if node := ir.KeyOf(in.Node); node != nil {
		key = g.Types.Of(node)
		if key.Flags()&(checker.TypeFlagsIndex|checker.TypeFlagsTypeParameter) != 0 && g.Types.GetStringIndexType(t) == nil {
			return nil
		}
		literals := g.Types.Traits(key).Literals
		if len(literals) > 0 && !slices.ContainsFunc(literals, func(literal any) bool { return g.Types.Member(t, ir.KeyName(literal)) == nil }) {
			return nil
		}
	}
	apparent, kinds := g.Types.Apparent(t), g.Types.Kinds(key)
	if info := g.Types.GetIndexInfoOfType(apparent, g.Types.GetNumberType()); info != nil && kinds.Within(scalar.Number) {
		return info
	}
	if kinds == scalar.Symbol {
		return nil
	}
	return g.Types.GetIndexInfoOfType(apparent, g.Types.GetStringType())
}

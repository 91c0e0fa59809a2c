package sites

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// EndangeredMembers returns the named members that a write or `delete` through an index signature may hit, and
// leave with a value of another type. tsc compares the value only with the signature:
//
//	interface Row { id: string; [column: string]: string | number }
//	row[column] = 1; // column may be "id"
func (g *Finder) EndangeredMembers(write *ir.Instr) (members []*ast.Symbol) {
	if !g.enabled(verdict.Variance) || write.Node == nil || write.Node.Kind != ast.KindElementAccessExpression {
		return nil
	}
	t, key := g.Types.Subject(write.Node), ir.KeyOf(write.Node)
	if typing.IsTop(t) || g.Types.Traits(t).Shape != typing.Other || len(g.Types.GetPropertiesOfType(g.Types.Apparent(t))) == 0 || hasForeignPart(key) {
		return nil
	}
	keys := g.Types.Of(key)
	info := g.indexSignature(t, keys)
	if info == nil || g.Types.Traits(keys).Literals != nil {
		return nil
	}
	for _, member := range g.Types.GetPropertiesOfType(g.Types.Apparent(t)) {
		declaration := typing.Declaration(member)
		if declaration != nil && declaration.Flags&ast.NodeFlagsAmbient != 0 || checker.IsKnownSymbol(member) || !g.mayName(keys, member.Name) {
			continue
		}
		if wanted := g.Types.GetTypeOfSymbol(member); !g.Types.Proves(g.StoredType(write), wanted) && (write.Op == ir.Delete || !g.Types.IsTypeAssignableTo(info.ValueType(), wanted) || typing.IsAny(info.ValueType())) {
			members = append(members, member)
		}
	}
	return members
}

func (g *Finder) mayName(keys *typing.Type, name string) bool {
	return slices.ContainsFunc(g.Types.Constraint(keys).Distributed(), func(key *typing.Type) bool {
		if key.Flags()&checker.TypeFlagsTemplateLiteral != 0 {
			return strings.HasPrefix(name, key.AsTemplateLiteralType().Texts()[0])
		}
		return g.Types.Kinds(key).Meets(scalar.String) || g.Types.Kinds(key).Meets(scalar.Number) && ir.IsNumericKey(name)
	})
}

// StoredType returns the type of what a write leaves under its key.
func (g *Finder) StoredType(write *ir.Instr) *typing.Type {
	if write.Op == ir.Delete {
		return g.Types.GetUndefinedType()
	}
	if write.Source != nil {
		return g.Types.Of(write.Source)
	}
	return g.Types.Of(write.Node)
}

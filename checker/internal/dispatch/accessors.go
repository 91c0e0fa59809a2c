package dispatch

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// Accessor resolves the getter or setter that an access may run.
func (r *Resolver) Accessor(in *ir.Instr) (Callee, bool) {
	kind := ast.KindGetAccessor
	if in.Op == ir.SetField || in.Op == ir.SetIndex {
		kind = ast.KindSetAccessor
	}
	switch in.Op {
	case ir.GetField, ir.SetField:
		if symbol := r.types.Property(in.Node, in.Name); r.types.IsAccessor(symbol) {
			return r.Method(in.Node, symbol, kind), true
		}
	case ir.GetIndex, ir.SetIndex:
		subject := r.types.Subject(in.Node)
		if name, named := in.Args[1].Literal.(string); named {
			return Callee{}, r.types.IsAccessor(r.types.Member(subject, name))
		}
		return Callee{}, r.types.HasAccessors(subject)
	}
	return Callee{}, false
}

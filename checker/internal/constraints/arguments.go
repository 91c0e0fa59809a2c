package constraints

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

func (x *executor) unknownThis(function *ast.Node) *symbolic.Value {
	if !ast.IsClassLike(function.Parent) || ast.IsStatic(function) || ast.IsFunctionLike(function) && ast.GetThisParameter(function) != nil {
		return x.Unknown(nil)
	}
	this := x.Unknown(x.Types.GetDeclaredTypeOfSymbol(function.Parent.Symbol()))
	this = x.Restricted(this, scalar.Object)
	if x.Annotated && x.Specs.Signature(function).Receiver == rtype.Immutable {
		this.Frozen = symbolic.FrozenShallowly
	}
	x.refine.AssumeInvariants(this, function.Parent.Symbol())
	return this
}

func (x *executor) parameter(in *ir.Instr) *symbolic.Value {
	v := x.Narrowed(x.Argument(x.Frame, int(in.Index)))
	if x.Frame.UnseenCaller && x.Checking() && v.Shape == typing.Array && x.sites.ReceivesMatch(in.Node) {
		return v.With(func(e *symbolic.Extras) { e.IsMatch = true })
	}
	if x.Frame.UnseenCaller || v.Type != nil && !typing.IsAny(v.Type) || v.Born == 0 || v.Either != nil || !v.Kinds.Meets(scalar.Reference) {
		return v
	}
	// An argument whose type was lost has at least its parameter's.
	return x.Shaped(v, x.ParameterType(in.Node))
}

func (x *executor) restParameters(in *ir.Instr) *symbolic.Value {
	f, position := x.Frame, int(in.Index)
	if !f.More {
		return x.ArrayOf(in.Node, f.Args[min(position, len(f.Args)):])
	}
	x.EscapeAll(f.Args[min(position, len(f.Args)):])
	b, length := x.B, x.FreshLength()
	x.Assume(b.Le(b.Int(int64(f.Given-position)), length))
	if f.Overload != nil {
		extra := b.Sub(x.ArgumentCountOf(f), b.Int(int64(position)))
		x.Assume(b.Eq(length, b.Ite(b.Lt(extra, b.Int(0)), b.Int(0), extra)))
	} else if in.Node != nil {
		traits := x.Types.Traits(x.ParameterType(in.Node))
		x.Assume(b.Le(b.Int(int64(traits.MinLength)), length))
	}
	if n, constant := x.ArgumentCountOf(f).Const(); constant && f.Overload != nil {
		var items []*symbolic.Value
		for i := position; i < int(n); i++ {
			items = append(items, x.Argument(f, i))
		}
		return x.ArrayOf(in.Node, items)
	}
	array := x.NewArray(in.Node, length, nil)
	if in.Node != nil {
		return x.refine.AssumeRefined(array, x.refine.ParameterOf(f, position))
	}
	return array
}

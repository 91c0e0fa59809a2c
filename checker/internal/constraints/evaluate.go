package constraints

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/pattern"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// evaluate executes an instruction that has a result.
func (x *executor) evaluate(in *ir.Instr) *symbolic.Value {
	v := x.compute(in)
	switch {
	case x.State == nil:
	case in.Op == ir.GetField:
		x.members.NoteOrigin(v, x.Frame.Values[in.Args[0].ID].Type, access.Named(in.Name), x.B.True)
	case in.Op == ir.Next, in.Op == ir.Unpack, in.Op == ir.GetIndex && x.Frame.Values[in.Args[1].ID].Kinds.Within(scalar.Number):
		x.members.NoteOrigin(v, x.Frame.Values[in.Args[0].ID].Type, access.Element, x.B.True)
	}
	return x.refine.Track(in, v)
}

func (x *executor) compute(in *ir.Instr) *symbolic.Value {
	switch in.Op {
	case ir.Const:
		if in.Literal == (ir.Null{}) {
			return symbolic.Plain(x.Enc.Singleton(scalar.Null))
		}
		return x.Literal(in.Literal)
	case ir.Load:
		return x.load(in)
	case ir.This:
		x.rules.RequireStillGuarded(in, x.Receiver())
		return x.Receiver()
	case ir.Param:
		return x.parameter(in)
	case ir.RestParams:
		return x.restParameters(in)
	case ir.ArgumentCount:
		return x.ArgumentCount()
	case ir.Unary:
		return x.Unary(in.Name, x.Arg(in, 0))
	case ir.Binary:
		return x.binaryInstr(in)
	case ir.Template:
		return x.Concatenate(x.Operands(in)...)
	case ir.GetField:
		return x.readMember(in, x.getField)
	case ir.GetIndex:
		return x.readMember(in, x.getIndex)
	case ir.Call, ir.New:
		if x.Checking() && x.sites.Plan(x.Frame.Func).Sites[in] != "" && x.sites.LookupAt(in) != nil {
			return x.rules.Lookup(in, func() *symbolic.Value { return x.call(in) })
		}
		return x.rules.Built(in, x.call(in))
	case ir.Cast:
		return x.rules.Cast(in)
	case ir.NonNull:
		return x.rules.NonNull(in)
	case ir.Flow:
		return x.refine.Flow(in)
	case ir.Self:
		return x.self(in)
	case ir.Closure:
		x.refine.RequireMadeInSight(in.Node)
		return x.makeClosure(in)
	case ir.Regexp:
		return x.Allocate(in.Node, scalar.Object, 0, nil).With(func(e *symbolic.Extras) { e.Pattern = pattern.Parse(in.Name) })
	case ir.Array:
		return x.rules.Built(in, x.ArrayOf(in.Node, x.Operands(in)))
	case ir.Object:
		x.infer.NoteLiteral(in)
		return x.rules.Built(in, x.ObjectLiteral(in))
	case ir.Spread, ir.Unpack, ir.UnpackRest, ir.HasNext, ir.Next, ir.NextKey:
		return x.iteration(in)
	}
	return x.unmodelled(in)
}

func (x *executor) unmodelled(in *ir.Instr) *symbolic.Value {
	inputs := x.Operands(in)
	if in.IsObjectRest() {
		if x.Effects.RestRunsGetters(in) {
			x.EscapeAll(inputs)
			x.RunUnseenCode(in.Node)
		}
		return x.rules.Built(in, x.UnknownFrom(inputs[0], x.Types.Of(in.Node)))
	}
	if ir.IsJSX(in.Node) {
		x.refine.RequireProps(in)
		x.rules.RequireMerged(in)
	}
	// A loop that waits hands its array to nobody.
	if in.Op != ir.Suspend || in.Node == nil || in.Node.Kind != ast.KindForOfStatement || len(inputs) != 1 || inputs[0].Shape != typing.Array {
		x.EscapeAll(inputs)
	}
	switch in.Op {
	case ir.Class:
		x.refine.RequireMadeInSight(in.Node)
		if ir.IsUnit(in.Node) {
			return x.functionValue(in.Node)
		}
		return &symbolic.Value{Value: x.Enc.Fresh("class", scalar.Function), Born: x.Tick(), Extras: symbolic.NoExtras}
	case ir.Opaque:
		if object := x.enumeration(in.Node); object != nil {
			return object
		}
	case ir.Unknown:
		if !x.Effects.DefersComponent(in) {
			x.RunUnseenCode(in.Node)
		}
	case ir.Suspend:
		x.RunUnseenCode(in.Node)
		result := x.refine.Resumed(in, inputs)
		if len(inputs) == 1 && inputs[0].Gathered != nil {
			result = x.Adopt(in.Node, result)
			x.Assume(x.B.Eq(x.Length(result, x.Types.Of(in.Node)), inputs[0].Gathered))
		}
		return result
	}
	if in.Node == nil || in.Name != "" || !ir.IsValueNode(in.Node) {
		return x.Unknown(nil)
	}
	return x.Unknown(x.Types.Of(in.Node))
}

func (x *executor) binaryInstr(in *ir.Instr) *symbolic.Value {
	v, w := x.Arg(in, 0), x.Arg(in, 1)
	switch in.Name {
	case "instanceof":
		if x.forgesInstanceOf(in) {
			return x.Unknown(x.Types.GetBooleanType())
		}
		return x.Boolean(x.members.InstanceOfExpression(v, in.Node.AsBinaryExpression().Right))
	case "in":
		if in.Args[0].Op == ir.Opaque {
			return x.Unknown(x.Types.GetBooleanType())
		}
		return x.Boolean(x.HasKey(w, v))
	}
	x.rules.RequireArithmetic(in, v, w)
	return x.Binary(in.Name, v, w)
}

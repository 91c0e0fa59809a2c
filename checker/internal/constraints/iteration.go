package constraints

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

func (x *executor) iteratedType(in *ir.Instr, v *symbolic.Value) *typing.Type {
	return x.BetterType(x.Effects.IteratedType(in), v)
}

func (x *executor) isBuiltinIterable(in *ir.Instr, v *symbolic.Value) bool {
	// An object of the program, with an iterator of its own, may have the built-in's type.
	if v.Own == nil && x.Effects.Iterated(in) != x.Types.Traits(x.Effects.IteratedType(in)) {
		return false
	}
	return v.Shape.Is(typing.Builtin) || x.ShapeOf(v, x.iteratedType(in, v)).Is(typing.Builtin)
}

// stepIterator accounts for the code that an iterator of the user's may run.
func (x *executor) stepIterator(in *ir.Instr, v *symbolic.Value) {
	if !x.isBuiltinIterable(in, v) && !x.Effects.IteratesQuietly(in.Source, x.Effects.IteratedType(in)) {
		x.Escape(v)
		x.RunUnseenCode(in.Node)
	}
}

func (x *executor) iteration(in *ir.Instr) *symbolic.Value {
	subject := x.Arg(in, 0)
	if in.Op == ir.NextKey {
		key := symbolic.Plain(x.Enc.Fresh("key", scalar.String))
		if t := x.iteratedType(in, subject); x.ShapeOf(subject, t).Is(typing.Array | typing.Typed) {
			index := x.Integer(x.B.IntVar("index"))
			x.Assume(x.InRange(index, x.Length(subject, t)))
			return key.With(func(e *symbolic.Extras) { e.Index = index })
		}
		x.Assume(x.B.And(x.HasKey(subject, key), x.Owns(subject, key)))
		return key
	}
	if in.Op != ir.Next {
		x.stepIterator(in, subject)
	}
	t := x.iteratedType(in, subject)
	if subject.IsDubious() {
		// The instruction that closes the iterator has no type to go by.
		x.Frame.Values[in.Args[0].ID] = x.Shaped(subject, t)
	}
	shape := x.ShapeOf(subject, t)
	isList := shape.Is(typing.Array | typing.Typed)
	switch in.Op {
	case ir.Spread:
		x.rules.RequireIterable(in, subject)
		return x.Rest(in.Node, subject, t, 0).With(func(e *symbolic.Extras) { e.Spread = true })
	case ir.UnpackRest:
		return x.Rest(in.Node, subject, t, int64(in.Index))
	case ir.Unpack:
		return x.rules.CheckNarrowing(in, x.unpack(in, subject, t))
	case ir.HasNext:
		step := x.Arg(in, 1).Payload
		if isList {
			return x.Boolean(x.B.Lt(step, x.Length(subject, t)))
		}
		more := x.B.BoolVar("more")
		if shape == typing.String {
			x.Assume(x.B.Implies(more, x.B.Lt(step, x.Length(subject, t))))
		}
		return x.Boolean(more)
	}
	if isList {
		x.rules.RequireFilled(in, subject, t)
		return x.Element(subject, t, x.Arg(in, 1))
	}
	return x.Next(in.Node, subject, t, x.yieldedType(in.Node))
}

// yieldedType returns the type of a loop's variable or pattern.
func (x *executor) yieldedType(target *ast.Node) *typing.Type {
	switch {
	case target == nil, target.Kind != ast.KindVariableDeclaration:
		return nil
	case target.Name().Kind == ast.KindIdentifier:
		return x.Types.Declared(target)
	}
	return x.Types.Of(target.Name())
}

// unpack reads the element for one position of an array pattern.
func (x *executor) unpack(in *ir.Instr, subject *symbolic.Value, t *typing.Type) *symbolic.Value {
	b := x.B
	position := x.Integer(b.Int(int64(in.Index)))
	claim := obligations.Claim{Problem: obligations.InRange, Object: in.Source, Position: int(in.Index), Value: position.Value}
	shape := x.ShapeOf(subject, t)
	switch {
	case shape.Is(typing.Array | typing.Typed):
		return x.rules.ReadList(in, subject, t, position, claim)
	case typing.IsAny(t):
		return x.Unknown(nil)
	}
	found := b.BoolVar("yields")
	switch {
	case subject.Cursor != nil && subject.Cursor.Count != nil:
		found = b.Lt(position.Payload, subject.Cursor.Count)
	case shape == typing.Collection:
		found = b.Lt(position.Payload, x.Length(subject, t))
	case shape == typing.String:
		// A character may take two code units.
		found = b.Or(found, b.Lt(b.Int(2*int64(in.Index)), x.Length(subject, t)))
	}
	return x.rules.FallibleRead(in, verdict.Bounds, found, claim, false, func() *symbolic.Value {
		if shape == typing.String {
			return x.Next(in.Node, subject, t, nil)
		}
		return x.Unknown(x.Types.Of(in.Node))
	})
}

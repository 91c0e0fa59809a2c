package refine

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/membership"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// implements is `impl(v, T)`. It is proven from what is known of v, and assumed as a test that v passed.
func (x *Refiner) implements(v *symbolic.Value, symbol *ast.Symbol, p Polarity) *logic.Term {
	t := x.Types.GetDeclaredTypeOfSymbol(symbol)
	known := x.Predicate("impl", symbol, v.Payload)
	x.Members.NoteTest(v, membership.TypeTest{Passed: known, Type: t})
	if p != proving {
		return known
	}
	if x.derives(v.Type, symbol) {
		return x.B.True
	}
	if v.Own == nil {
		return x.B.Or(known, x.Members.PassedTest(v, t))
	}
	fits := x.Members.Is(v, v.Type, t, 0)
	if v.Own != nil && !typing.IsAny(v.Type) && x.Types.IsTypeAssignableTo(v.Type, t) {
		// No cast is written, so tsc's view of a literal is believed.
		fits = x.B.True
	}
	// The members may have invariants that speak of `impl` again.
	if fits == x.B.False || x.implementing >= membership.MaxCastDepth {
		return known
	}
	x.implementing++
	defer func() { x.implementing-- }()
	return x.B.Or(known, x.B.And(fits, x.satisfiesMembers(v, symbolic.Refined{Type: &rtype.Type{Named: symbol}, Scope: &symbolic.Scope{}}, v.Type, &obligations.Claim{}, 1)))
}

// Polarity says whether a formula is being proven, assumed or both.
type Polarity int8

const (
	proving  Polarity = 1
	neutral  Polarity = 0
	Assuming Polarity = -1
)

// Truth evaluates a predicate.
func (x *Refiner) Truth(e *rtype.Expr, s *symbolic.Scope, p Polarity) *logic.Term {
	b := x.B
	// after evaluates an operand that only matters where a condition holds.
	after := func(condition *logic.Term, operand *rtype.Expr) (formula *logic.Term) {
		if condition == b.False {
			return b.False
		}
		x.Where(condition, func() { formula = x.Truth(operand, s, p) })
		return formula
	}
	switch {
	case e.Op == rtype.Unary && e.Text == "!":
		return b.Not(x.Truth(e.Args[0], s, -p))
	case e.Op == rtype.Condition:
		condition := x.Truth(e.Args[0], s, neutral)
		return b.Ite(condition, after(condition, e.Args[1]), after(b.Not(condition), e.Args[2]))
	case e.Op == rtype.Impl:
		return x.implements(x.Expr(e.Args[0], s), e.Symbol, p)
	case e.Op != rtype.Binary:
	case e.Text == "&&":
		left := x.Truth(e.Args[0], s, p)
		return b.And(left, after(left, e.Args[1]))
	case e.Text == "||":
		left := x.Truth(e.Args[0], s, p)
		return b.Or(left, after(b.Not(left), e.Args[1]))
	case e.Text == "=>":
		left := x.Truth(e.Args[0], s, -p)
		return b.Implies(left, after(left, e.Args[1]))
	case e.Text == "<=>":
		return b.Iff(x.Truth(e.Args[0], s, neutral), x.Truth(e.Args[1], s, neutral))
	}
	return x.Enc.Truthy(x.Expr(e, s).Value)
}

// Expr evaluates part of a predicate.
func (x *Refiner) Expr(e *rtype.Expr, s *symbolic.Scope) *symbolic.Value {
	known := func(v *symbolic.Value) *symbolic.Value {
		if v == nil {
			return x.Unknown(nil)
		}
		return x.Narrowed(v)
	}
	switch e.Op {
	case rtype.Number:
		return x.Literal(e.Number)
	case rtype.String:
		return x.Text(e.Text)
	case rtype.Boolean:
		return x.Literal(e.Text == "true")
	case rtype.Null:
		return symbolic.Plain(x.Enc.Singleton(scalar.Null))
	case rtype.Undefined:
		return x.Undefined()
	case rtype.Self:
		return known(s.Self)
	case rtype.This:
		if s.This == nil && s.Frame != nil {
			return known(s.Frame.This)
		}
		return known(s.This)
	case rtype.Name:
		return known(s.Names[e.Text])
	case rtype.Parameter:
		return known(s.Params[e.Param])
	case rtype.Variable:
		return x.run.Lookup(s.Frame, x.Program.Declared(e.Declaration))
	case rtype.Field:
		object := x.Expr(e.Args[0], s)
		return x.readState(e, object, s, func() *symbolic.Value { return x.fieldInPredicate(e, object) })
	case rtype.Item:
		return x.item(e, s)
	case rtype.Size:
		collection := x.Expr(e.Args[0], s)
		return x.readState(e, collection, s, func() *symbolic.Value { return x.Integer(x.Length(collection, collection.Type)) })
	case rtype.Builtin:
		return x.numeric(e, s)
	case rtype.Method:
		return x.method(e, s)
	case rtype.ArgumentCount:
		if s.Count == nil {
			return x.Unknown(nil)
		}
		return x.Integer(s.Count)
	case rtype.Unary:
		return x.Unary(e.Text, x.Expr(e.Args[0], s))
	case rtype.Binary:
		return x.binaryInPredicate(e, s)
	case rtype.Condition:
		return x.Choose(x.Truth(e.Args[0], s, neutral), x.Expr(e.Args[1], s), x.Expr(e.Args[2], s))
	case rtype.Length:
		return x.lengthInPredicate(e.Args[0], s)
	case rtype.IsInt:
		return x.Boolean(x.Has(x.Expr(e.Args[0], s), scalar.Int))
	case rtype.TypeOf:
		return x.TypeOf(x.Expr(e.Args[0], s))
	case rtype.InstanceOf:
		return x.Boolean(x.instanceOf(x.Expr(e.Args[0], s), e.Symbol))
	case rtype.Impl:
		return x.Boolean(x.Truth(e, s, neutral))
	}
	if s.Library != nil {
		return s.Library.Evaluate(e, s)
	}
	return x.measure(e, s)
}

func (x *Refiner) binaryInPredicate(e *rtype.Expr, s *symbolic.Scope) *symbolic.Value {
	switch e.Text {
	case "=>", "<=>":
		return x.Boolean(x.Truth(e, s, neutral))
	case "in":
		key, object := x.Expr(e.Args[0], s), x.Expr(e.Args[1], s)
		return x.readState(e, object, s, func() *symbolic.Value { return x.Boolean(x.HasKey(object, key)) })
	case "&&", "||", "??":
		left, right := x.Expr(e.Args[0], s), x.Expr(e.Args[1], s)
		goesOn := map[string]*logic.Term{
			"&&": x.Enc.Truthy(left.Value), "||": x.B.Not(x.Enc.Truthy(left.Value)), "??": x.Has(left, scalar.Nullish),
		}[e.Text]
		return x.Choose(goesOn, right, left)
	}
	return x.Binary(e.Text, x.Expr(e.Args[0], s), x.Expr(e.Args[1], s))
}

func (x *Refiner) fieldInPredicate(e *rtype.Expr, object *symbolic.Value) *symbolic.Value {
	name, symbol := e.Text, x.Types.Member(object.Type, e.Text)
	if declaration := e.Declaration; declaration != nil {
		name = ir.PropertyName(declaration.Name())
		if symbol == nil || declaration.Name().Kind == ast.KindPrivateIdentifier {
			symbol = x.FieldSymbol(declaration)
		}
	}
	if symbol == nil {
		return x.Read(symbolic.Location{Region: effects.Property, Object: object, Name: name})
	}
	if e.Momentary && x.Types.IsAccessor(symbol) {
		return x.Unknown(nil)
	}
	v := x.Member(object, symbol, name)
	if v.Kinds == scalar.Undefined && symbolic.IsRaw(object) {
		object.Own.Raw.Unassigned = true
	}
	return v
}

func (x *Refiner) lengthInPredicate(operand *rtype.Expr, s *symbolic.Scope) *symbolic.Value {
	list := x.Expr(operand, s)
	if list.Kinds.Within(scalar.Nullish | scalar.Number | scalar.Boolean) {
		return x.Undefined()
	}
	t := list.Type
	if s.Library != nil {
		t = s.Library.TypeOf(list)
	}
	mutable := !x.ShapeOf(list, t).Is(typing.String|typing.Typed) && list.Frozen == symbolic.Thawed
	switch {
	case operand.Op == rtype.Self || !mutable:
	case s.Heap != nil:
		var length *logic.Term
		x.Assume(x.Learned(func() {
			x.State.Heap = s.Heap
			length = x.Length(list, t)
		}))
		return x.Integer(length)
	case s.Lasting:
		return x.Integer(x.FreshLength())
	}
	return x.Integer(x.Length(list, t))
}

// measure applies an uninterpreted function. Of a mutable object, it lasts until the heap next changes.
func (x *Refiner) measure(e *rtype.Expr, s *symbolic.Scope) *symbolic.Value {
	if e.Measure == nil {
		return x.Unknown(nil)
	}
	key := symbolic.FunctionKey{Name: "measure", About: e.Measure}
	args := []*logic.Term{x.B.Int(0)}
	for _, operand := range e.Args {
		v := x.Expr(operand, s)
		args = append(args, v.Tag, v.Payload)
		if v.Kinds.Meets(scalar.Reference) && v.Frozen != symbolic.FrozenDeeply && (v.Frozen != symbolic.FrozenShallowly || x.Types.Kinds(x.Types.Element(v.Type, -1)).Meets(scalar.Reference)) {
			if key.Version = x.lastChange(); s.Lasting {
				key.Version = &symbolic.Event{}
			}
		}
	}
	kinds := scalar.OfTypeName(e.Measure.Tag)
	if kinds == 0 {
		kinds = scalar.Any
	}
	return x.AssumeRefined(x.Applied(key, kinds, args), symbolic.Refined{Type: e.Measure.Result, Scope: &symbolic.Scope{}})
}

// lastChange returns the latest event that may have changed an object.
func (x *Refiner) lastChange() *symbolic.Event {
	e := x.State.Heap
	for e.Kind == symbolic.Allocate || e.Kind == symbolic.Learn || e.Kind == symbolic.Clobber && e.Prev != nil && !e.Everything && len(e.Changes) == 0 {
		e = e.Prev
	}
	return e
}

// Qualify evaluates a qualifier.
func (x *Refiner) Qualify(qualifier *rtype.Expr, s *symbolic.Scope) *logic.Term {
	return x.Truth(qualifier, s, neutral)
}

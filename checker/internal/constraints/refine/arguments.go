package refine

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// This file is about the refined arguments of classes and interfaces, as in Map<string, nat>.

func hasArguments(r symbolic.Refined) bool {
	return r.Type != nil && slices.ContainsFunc(r.Type.Arguments, func(t *rtype.Type) bool { return r.Part(t).Matters() })
}

// typeArgumentsOf binds the type parameters of a member's class to the refinements that an object carries.
func (x *Refiner) typeArgumentsOf(object *symbolic.Value, member *ast.Node) map[*ast.Node]symbolic.TypeArgument {
	return x.typeArgumentsIn(x.memberWith(object.Refined, member), member)
}

func (x *Refiner) typeArgumentsIn(r symbolic.Refined, member *ast.Node) map[*ast.Node]symbolic.TypeArgument {
	if r.Type == nil || r.Type.Arguments == nil || member == nil || member.Parent == nil {
		return nil
	}
	owner := x.Specs.OwnerOf(member)
	if owner == nil {
		return nil
	}
	r = r.Part(x.Specs.As(r.Type, x.Types.GetMergedSymbol(owner.Symbol())))
	bound := map[*ast.Node]symbolic.TypeArgument{}
	for position, parameter := range x.Specs.TypeParameters(owner) {
		if argument := r.Argument(position); argument.Matters() {
			bound[parameter] = symbolic.TypeArgument{Refined: argument.Resolved()}
		}
	}
	return bound
}

// asFunction returns the function type that a type is, or that the one call signature of its interface makes.
func (x *Refiner) asFunction(r symbolic.Refined) symbolic.Refined {
	if !hasArguments(r) {
		return r
	}
	calls := x.Types.GetCallSignatures(x.Specs.InstanceType(r.Type.Named))
	if len(calls) != 1 {
		return symbolic.Refined{}
	}
	declaration := calls[0].Declaration()
	return symbolic.Refined{Type: rtype.FunctionOf(x.Specs.Signature(declaration)), Scope: &symbolic.Scope{TypeArguments: x.typeArgumentsIn(r, declaration)}}
}

// spelled returns a type with the arguments of its scope filled in. It is not whole if one of them is still being inferred.
func spelled(r symbolic.Refined) (t *rtype.Type, whole bool) {
	if whole = true; r.Type == nil || len(r.Scope.TypeArguments) == 0 {
		return r.Type, true
	}
	t = r.Type.Instantiate(func(parameter *ast.Node) *rtype.Type {
		argument := r.Scope.TypeArguments[parameter]
		given, known := spelled(argument.Refined)
		whole = whole && known && argument.Inferred == nil
		return given
	})
	return t, whole
}

// sameType reports whether two types plainly say the same.
func sameType(r, s symbolic.Refined) bool {
	first, isWhole := spelled(r)
	second, isAlsoWhole := spelled(s)
	return r == s || isWhole && isAlsoWhole && first != nil && rtype.Equal(first, second) && !first.Mentions(isOpen)
}

// named returns a type that has no text of its own under that of the type argument in it, for messages.
func named(r symbolic.Refined) *rtype.Type {
	found := r.Resolved().Type
	r.Type.Parts(func(part *rtype.Type) {
		if found.Text == "" && r.Part(part).Matters() {
			found = named(r.Part(part))
		}
	})
	if argument := r.Scope.TypeArguments[r.Type.Parameter]; found.Text == "" && argument.Type != nil {
		return named(argument.Refined)
	}
	return found
}

// satisfiesArguments proves the type arguments of a value that is an instance of a class or interface. It returns nil
// if they are not known, so that the value's members must tell.
func (x *Refiner) satisfiesArguments(v *symbolic.Value, r symbolic.Refined, source *typing.Type, claim *obligations.Claim, depth int) *logic.Term {
	symbol := r.Type.Named
	held := v.Refined.Part(x.Specs.As(v.Refined.Type, symbol))
	if held.Type == nil {
		held = symbolic.Refined{Type: x.Specs.As(x.RefinementsOf(source), symbol), Scope: &symbolic.Scope{}}
	}
	var goals []*logic.Term
	for position := range r.Type.Arguments {
		wanted, has, variance := r.Argument(position), held.Argument(position), x.Specs.Variance(symbol, position)
		if !wanted.Matters() && (variance&spec.In == 0 || !has.IsLoose()) || sameType(has, wanted) {
			continue
		}
		t := x.typeArgument(source, symbol, position)
		if t == nil && !has.Matters() {
			return nil
		}
		if variance&spec.Out != 0 {
			goals = append(goals, x.implies(has, wanted, t, claim, depth))
		}
		if variance&(spec.In|spec.Stored) != 0 && has.IsLoose() {
			goals = append(goals, x.implies(wanted, has, t, claim, depth))
		}
	}
	return x.B.And(goals...)
}

// typeArgument returns tsc's argument of a type, if that is an instance of the very class or interface.
func (x *Refiner) typeArgument(t *typing.Type, symbol *ast.Symbol, position int) *typing.Type {
	if typing.IsTop(t) {
		return nil
	}
	if t = x.Types.GetNonNullableType(t); t.Symbol() != symbol || t.ObjectFlags()&checker.ObjectFlagsReference == 0 {
		return nil
	}
	if arguments := x.Types.GetTypeArguments(t)[len(t.TargetInterfaceType().OuterTypeParameters()):]; position < len(arguments) {
		return arguments[position]
	}
	return nil
}

// implies returns the formula that, at any time, each value of a TypeScript type that has one refined type has another.
func (x *Refiner) implies(from, to symbolic.Refined, t *typing.Type, claim *obligations.Claim, depth int) (goal *logic.Term) {
	imagined := x.B.BoolVar("imagined")
	x.Where(imagined, func() {
		x.forgetHeap()
		goal = x.Satisfies(x.AssumeRefined(x.Unknown(t), from), to, t, claim, depth+1)
	})
	return x.B.Implies(imagined, goal)
}

func (x *Refiner) forgetHeap() {
	x.State.Heap = &symbolic.Event{Kind: symbolic.Clobber, Prev: x.State.Heap, Time: x.Tick(), Everything: true}
}

// satisfiesBuiltin proves the type arguments of a collection, a promise or the like.
func (x *Refiner) satisfiesBuiltin(v *symbolic.Value, r symbolic.Refined, source *typing.Type, claim *obligations.Claim, depth int) *logic.Term {
	b := x.B
	var goals []*logic.Term
	for position := range r.Type.Arguments {
		wanted, held := r.Argument(position), v.Refined.Argument(position)
		isCarried := v.Refined.Type != nil && v.Refined.Type.Named == r.Type.Named
		switch {
		case !wanted.Matters():
		case position == 0 && x.ShapeOf(v, source) == typing.Array:
			// An array is given as an Iterable, or the like.
			goals = append(goals, x.satisfiesElements(v, wanted.Part(rtype.ArrayOf(wanted.Type)), source, claim, depth))
		case x.ShapeOf(v, source) == typing.Collection && x.Types.Traits(source).Shape != typing.Array:
			key := x.Unknown(x.Types.Argument(source, 0))
			exists := x.HasMember(v, key)
			x.Where(exists, func() {
				item := x.AssumeRefined(key, v.Refined.Argument(0))
				if position == 1 {
					item = x.Entry(v, source, key)
				}
				goals = append(goals, b.Implies(exists, x.Satisfies(item, wanted, x.Types.Argument(source, position), claim, depth+1)))
			})
		case isCarried && sameType(held, wanted):
		case !wanted.IsLoose() && source != nil && rtype.Equal(x.RefinementsOf(source), r.Type):
		case isCarried && x.Specs.Variance(r.Type.Named, position) == spec.Out:
			goals = append(goals, x.implies(held, wanted, x.typeArgument(source, r.Type.Named, position), claim, depth))
		default:
			goals = append(goals, b.False)
		}
	}
	return b.And(goals...)
}

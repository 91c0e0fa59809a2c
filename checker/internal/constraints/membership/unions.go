package membership

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// CouldBe returns a formula that holds if a value has one member of its union type.
func (x *Tester) CouldBe(v *symbolic.Value, member *typing.Type, union []*typing.Type, depth int) *logic.Term {
	b, traits := x.B, x.Types.Traits(member)
	if literal := typing.Literal(member); literal != nil {
		// A numeric enum may hold any number, which then counts as each of its members.
		if _, numeric := literal.(float64); numeric && member.IsEnumLiteral() && x.Types.Traits(x.Types.Union(union)).Literals == nil && depth == 0 {
			return b.Or(x.Same(v, x.Literal(literal)), b.And(x.Has(v, scalar.Number), b.Not(x.isAnyLiteral(v, union))))
		}
		return x.Same(v, x.Literal(literal))
	}
	kinds := traits.Kinds
	if kinds.Meets(scalar.Int) {
		kinds |= scalar.Number
	}
	possible := x.Has(v, kinds)
	for _, test := range x.Tests[v.Payload] {
		if test.Exact && x.Types.IsTypeAssignableTo(member, test.Type) && (!test.byClass || x.isInstance(member, test.Type)) {
			possible = b.And(possible, b.Or(test.Passed, b.Not(test.Made)))
		} else if test.Exact && x.excludes(test.Type, member, union) {
			possible = b.And(possible, b.Not(test.Passed))
		}
	}
	if possible == b.False || !kinds.Meets(scalar.Reference) || member.Flags()&checker.TypeFlagsInstantiable != 0 && typing.IsTop(x.Types.Constraint(member)) {
		return possible
	}
	switch isArray := x.IsArray(v); {
	case traits.Shape == typing.Array:
		possible = b.And(possible, isArray)
	case traits.Shape.Is(typing.Builtin), x.Types.ExcludesArrays(member) && slices.ContainsFunc(union, func(t *typing.Type) bool { return x.Types.Traits(t).Shape == typing.Array }):
		possible = b.And(possible, b.Not(isArray))
	}
	if traits.Shape == typing.Array && (traits.MinLength > 0 || traits.MaxLength >= 0) {
		x.Where(possible, func() {
			list := v.Copy()
			list.Type, list.Shape = nil, typing.Array
			length := x.Length(list, nil)
			possible = b.And(possible, b.Le(b.Int(int64(traits.MinLength)), length), b.Or(b.Bool(traits.MaxLength < 0), b.Le(length, b.Int(int64(traits.MaxLength)))))
		})
	}
	for _, name := range x.Inspected[v.Payload] {
		if depth < MaxCastDepth {
			possible = b.And(possible, x.couldHave(v, member, name, union, depth))
		}
	}
	return possible
}

func (x *Tester) isAnyLiteral(v *symbolic.Value, union []*typing.Type) *logic.Term {
	var options []*logic.Term
	for _, member := range union {
		if literal := typing.Literal(member); literal != nil {
			options = append(options, x.Same(v, x.Literal(literal)))
		}
	}
	return x.B.Or(options...)
}

// excludes reports whether passing a test rules out a member of a union, as tsc has it: when the test picks out other members.
func (x *Tester) excludes(tested, member *typing.Type, union []*typing.Type) bool {
	return !x.Types.IsTypeAssignableTo(tested, member) && member.Flags()&checker.TypeFlagsInstantiable == 0 && x.Types.AreDisjoint(member, tested) &&
		slices.ContainsFunc(union, func(other *typing.Type) bool { return x.Types.IsTypeAssignableTo(other, tested) })
}

// couldHave returns a formula about one property, which the code has looked at, that holds if a value has a member's type.
func (x *Tester) couldHave(v *symbolic.Value, member *typing.Type, name string, union []*typing.Type, depth int) *logic.Term {
	b, property := x.B, x.Types.Member(member, name)
	if property == nil {
		// Only a key that tells the members apart is taken to be absent from those that do not declare it.
		if x.Types.GetStringIndexType(x.Types.Apparent(member)) == nil && slices.ContainsFunc(union, func(other *typing.Type) bool { return x.Types.Member(other, name) != nil }) {
			return b.Not(x.HasKey(v, x.Text(name)))
		}
		return b.True
	}
	possible := b.True
	if property.Flags&ast.SymbolFlagsOptional == 0 {
		possible = x.HasKey(v, x.Text(name))
	}
	t := x.Types.GetTypeOfSymbol(property)
	if x.Types.IsAccessor(property) || typing.IsTop(t) || len(t.Distributed()) > maxCastFields || name == "length" || name == "size" {
		return possible
	}
	at := x.FieldLocation(v, property, name)
	at.Field = nil
	field := x.Read(at)
	var options []*logic.Term
	for _, option := range t.Distributed() {
		if option.IsEnumLiteral() && x.Types.Traits(t).Literals == nil {
			return possible
		}
		options = append(options, x.CouldBe(field, option, t.Distributed(), depth+1))
	}
	return b.And(possible, b.Or(options...))
}

// isInstance reports whether every value of a type passes `instanceof` a class. Without a private member, `{ x: 1, y: 2 }` may be a Point.
func (x *Tester) isInstance(t, class *typing.Type) bool {
	symbol := class.Symbol()
	return x.Types.Extends(t, symbol) && (x.Types.IsNominal(t) || x.Types.IsLibrary(typing.Declaration(symbol)))
}

package loopholes

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// checkDeletion reports `delete record[key]` where the key may name a required member. tsc checks that only of a single key and a single type.
func (f *finder) checkDeletion(deletion *ir.Value) {
	object := f.Values.Narrowed(deletion.Arg(0))
	if typing.IsTop(object) || typing.IsGeneric(object) && ir.Uncast(deletion.Arg(0)).Op != ir.This {
		return // a T is checked where it is chosen
	}
	keys := f.Values.KeysAccessed(deletion)
	if len(keys) == 1 && !object.IsUnion() && !typing.IsGeneric(f.Values.TypeOf(deletion.Arg(1))) {
		return
	}
	for _, key := range keys {
		if slices.ContainsFunc(f.Types.Objects(object), func(t *typing.Type) bool { return f.requires(t, key) }) && !f.isRetyped(deletion.Arg(0), key) {
			f.Fail(verdict.Variance, deletion.Node, fmt.Sprintf("%s must have `%s`, but this may delete it", finding.Quote(deletion.Syntax(deletion.Arg(0))), key), "delete it from a copy whose type is a `Partial`")
			return
		}
	}
}

func (f *finder) requires(t *typing.Type, key access.Key) bool {
	field := f.Types.Field(t, key)
	return field != nil && field.Flags&ast.SymbolFlagsOptional == 0 && !typing.AcceptsUndefined(f.Types.GetTypeOfSymbol(field))
}

// isRetyped reports whether an object is a local copy that only goes on under types which do without a member.
func (f *finder) isRetyped(object *ir.Value, key access.Key) bool {
	if object.Op != ir.Load || object.IsTemporary() || object.Var.Usage().Reassigned || object.Var.Initializer() == nil && object.Var.Declaration.Kind != ast.KindVariableDeclaration {
		return false
	}
	value := object.Var.Declaration.Initializer()
	return value != nil && ast.IsObjectLiteralExpression(ir.Innermost(value)) && !f.holdsFunctions(f.Values.TypeOf(object)) && !slices.ContainsFunc(object.Var.Usage().References, func(use *ast.Node) bool {
		if ast.IsAccessExpression(use.Parent) && use.Parent.Parent.Kind == ast.KindDeleteExpression || use.Parent.Kind == ast.KindForInStatement {
			return false
		}
		expected := f.Types.GetContextualType(use, 0)
		return expected == nil || typing.IsGeneric(expected) || f.requires(expected, key)
	})
}

// holdsFunctions reports whether an object has a method or an accessor, which sees it by its own type.
func (f *finder) holdsFunctions(t *typing.Type) bool {
	return slices.ContainsFunc(f.Types.GetPropertiesOfType(t), func(member *ast.Symbol) bool {
		declaration := typing.Declaration(member)
		if declaration != nil && declaration.Kind == ast.KindPropertyAssignment {
			declaration = ir.Innermost(declaration.Initializer())
		}
		return declaration != nil && declaration.Body() != nil && declaration.Kind != ast.KindArrowFunction
	})
}

// checkTrailing reports a change to a tuple such as `[...string[], number]`. tsc holds it only to the union of the elements.
func (f *finder) checkTrailing(v, tuple *ir.Value) {
	t := f.Values.Narrowed(tuple)
	if !checker.IsTupleType(t) || typing.TupleLength(t) >= 0 {
		return
	}
	open := f.Types.GetTypeArguments(t)[f.Types.FixedElements(t):]
	if v.Op == ir.SetIndex && f.Values.KeyAccessed(v).Position() >= 0 && f.Values.KeyAccessed(v).Position() < f.Types.FixedElements(t) {
		return
	}
	if slices.ContainsFunc(open, func(other *typing.Type) bool { return other != open[0] }) && len(f.Effects.Operation(v).Writes) > 0 {
		f.Fail(verdict.Variance, v.Node, fmt.Sprintf("%s is a `%s`, but this may put an element where another type belongs", finding.Quote(v.Syntax(tuple)), f.Types.TypeToString(t)), "build a new tuple")
	}
}

// checkSteppedElement reports `cells[i]++` and `cells[i] += 1` of literal types, which tsc does not check. The prover has those of fields.
func (f *finder) checkSteppedElement(write *ir.Value) {
	if write.Op != ir.SetIndex || write.Args[2].Op != ir.Unary && write.Args[2].Op != ir.Binary || !ast.IsAccessExpression(write.Node) {
		return
	}
	step := ir.Outermost(write.Node).Parent
	if ast.IsAssignmentExpression(step, true) || ast.IsBinaryExpression(step) && slices.Contains([]ast.Kind{ast.KindAmpersandAmpersandEqualsToken, ast.KindBarBarEqualsToken, ast.KindQuestionQuestionEqualsToken}, step.AsBinaryExpression().OperatorToken.Kind) {
		return
	}
	for _, key := range append(f.Values.KeysAccessed(write), f.Values.KeyAccessed(write)) {
		t, _ := f.Types.Under(f.Values.TypeOf(write.Arg(0)), key)
		if t == nil || typing.IsGeneric(t) {
			continue
		}
		if f.Types.Traits(t).Literals != nil && !f.Types.IsOpenEnum(t) || !ast.IsBinaryExpression(step) && !f.Types.Kinds(t).Meets(scalar.Number|scalar.BigInt) {
			f.Fail(verdict.Variance, step, fmt.Sprintf("the result of %s is still taken for `%s`", finding.Quote(step), f.Types.TypeToString(t)), "assign the new value with `=`, which tsc checks")
			return
		}
	}
}

// checkComputedAccessor reports an accessor of a literal whose name may be that of an earlier member. The prover has the other computed keys.
func (f *finder) checkComputedAccessor(literal *ast.Node) {
	for i, part := range literal.Properties() {
		if !ast.IsAccessor(part) || part.Name().Kind != ast.KindComputedPropertyName || checker.IsTypeUsableAsPropertyName(f.Types.Of(part.Name().Expression())) {
			continue
		}
		for _, earlier := range literal.Properties()[:i] {
			if name := earlier.Name(); name != nil && name.Kind != ast.KindComputedPropertyName && f.Views.MayBeNamed(access.Named(name.Text()), f.Types.Of(part.Name().Expression())) &&
				(part.Kind == ast.KindSetAccessor || !f.Types.IsTypeAssignableTo(f.Values.Declared(part), f.Types.GetWidenedLiteralType(f.Values.Declared(earlier)))) {
				f.Fail(verdict.Variance, part.Name(), fmt.Sprintf("%s may name `%s`, which is taken to keep its type", finding.Quote(part.Name()), name.Text()), "put the computed member first")
				break
			}
		}
	}
}

// checkFunctionMember reports `run.name = "a"`, which tsc takes to declare a member, and which throws.
func (f *finder) checkFunctionMember(write *ir.Value) {
	if write.Op != ir.SetField || write.Name != "name" && write.Name != "length" || !ast.IsAccessExpression(write.Node) {
		return
	}
	if function := typing.Declaration(f.Values.TypeOf(write.Arg(0)).Symbol()); function != nil && function.Body() != nil && ast.IsFunctionLike(function) {
		f.Fail(verdict.Immutability, write.Node, fmt.Sprintf("a function's `%s` is read-only, so this write to it throws", write.Name), "use `Object.defineProperty`, or another name")
	}
}

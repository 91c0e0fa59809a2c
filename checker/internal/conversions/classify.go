package conversions

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Reason says why an operand is no conversion.
type Reason string

// The reasons.
const (
	Inspected Reason = "it is tested, compared or computed with, under its own type"
	Accessed  Reason = "it is read from, written to, iterated or awaited, under its own type"
	Indexes   Reason = "it names a member"
	Called    Reason = "it is called or extended, under its own type"
	Passed    Reason = "it is the value of a larger expression, which is classified in its turn"
	Enclosed  Reason = "it is part of a literal or a spread, and is listed where that goes"
	Thrown    Reason = "it is caught as `unknown`, or as `any`, from which it is converted again"
	Disposed  Reason = "`using` calls a method of it"
	// Unlisted is no reason: the form is not known.
	Unlisted Reason = "unlisted"
)

// Classify says where an instruction's operand goes, or why it is no conversion.
func (f *Finder) Classify(user *ir.Value, operand int) (Target, Reason) {
	to := func(kind Kind) (Target, Reason) { return Target{Kind: kind, User: user}, "" }
	none := func(reason Reason) (Target, Reason) { return Target{}, reason }
	switch user.Op {
	case ir.Unary, ir.Binary, ir.Template, ir.JumpIf, ir.JumpUnless, ir.NextKey, ir.HasNext, ir.Close:
		return none(Inspected)
	case ir.Store, ir.Declare:
		if user.IsTemporary() {
			return none(Passed)
		}
		return Target{Kind: Variable, User: user, Inferred: f.infersVariable(user)}, ""
	case ir.GetField, ir.SetField, ir.GetIndex, ir.SetIndex, ir.Delete, ir.Unpack, ir.UnpackRest, ir.Next:
		switch {
		case operand == 0:
			return accessed(user.Arg(0))
		case user.Op == ir.SetField, operand == 2:
			inferred := ast.IsDeclaration(user.Node) && !ast.IsAccessExpression(user.Node) && user.Node.Type() == nil && !isChoice(user.Arg(operand))
			return Target{Kind: Member, User: user, Inferred: inferred}, ""
		}
		return none(Indexes)
	case ir.Array, ir.Object, ir.Spread:
		return none(Enclosed)
	case ir.Call, ir.New:
		switch {
		case operand >= 2:
			return Target{Kind: Argument, User: user, Position: f.position(user, operand)}, ""
		case operand == 1 && user.Op == ir.Call && user.Args[1].Op != ir.Const && f.signature(user).ThisParameter() != nil:
			return to(Receiver)
		}
		return none(Called)
	case ir.Class:
		return none(Called)
	case ir.Cast, ir.NonNull:
		// In `(x as T) = v`, the value goes on to x.
		if user.Op == ir.NonNull || user.Name == "target" {
			return none(Passed)
		}
		return to(Cast)
	case ir.Flow:
		if holder := user.Node.Parent; ast.IsVariableLike(holder) && ast.IsBindingPattern(holder.Name()) {
			return to(Pattern)
		}
		return none(Passed)
	case ir.Return:
		return Target{Kind: Result, User: user, Inferred: f.infersResult(user)}, ""
	case ir.Throw:
		return none(Thrown)
	case ir.Suspend:
		if user.Node != nil && user.Node.Kind == ast.KindYieldExpression {
			return to(Yield)
		}
		return accessed(user.Arg(0))
	}
	return f.classifyBySyntax(user, user.Arg(operand))
}

// classifyBySyntax covers the forms that have no operation of their own.
func (f *Finder) classifyBySyntax(user, operand *ir.Value) (Target, Reason) {
	if user.Node == nil {
		for _, source := range operand.Sources() {
			switch holder := holderOf(source.Node); {
			case holder == nil:
			case holder.Kind == ast.KindExportAssignment:
				return Target{Kind: Own, User: operand, Inferred: !isChoice(operand)}, ""
			case holder.Kind == ast.KindPropertyDeclaration: // with a computed name
				return Target{Kind: Member, User: user}, ""
			case holder.Kind == ast.KindVariableDeclaration:
				return Target{}, Disposed
			default:
				return Target{}, Unlisted
			}
		}
		return Target{}, Inspected // a constant
	}
	switch kind := user.Node.Kind; {
	case user.Name == "target":
		return Target{}, Passed
	case user.IsLiteral():
		return Target{}, Enclosed
	case kind == ast.KindJsxElement, kind == ast.KindJsxSelfClosingElement, kind == ast.KindJsxFragment:
		if operand.Op != ir.Flow {
			return Target{}, Called
		}
		return Target{Kind: JSX, User: operand}, ""
	case kind == ast.KindExpressionWithTypeArguments:
		return Target{}, Called
	case kind == ast.KindDeleteExpression:
		return Target{}, Inspected
	case user.IsObjectRest():
		return accessed(operand)
	}
	return Target{}, Unlisted
}

// holderOf returns the declaration or statement that an expression is part of.
func holderOf(node *ast.Node) *ast.Node {
	if node == nil {
		return nil
	}
	return ast.FindAncestor(node.Parent, func(outer *ast.Node) bool { return !ast.IsExpressionNode(outer) })
}

// accessed classifies an object that is used in place. In `(flag ? dogs : animals).push(cat)`, both have the one type.
func accessed(object *ir.Value) (Target, Reason) {
	if isChoice(object) && choiceNode(object) != nil {
		return Target{Kind: Own, User: object}, ""
	}
	return Target{}, Accessed
}

// isChoice reports whether a value is one of several, not counting constants.
func isChoice(v *ir.Value) bool {
	return (v.IsTemporary() || v.Op == ir.NonNull || v.Op == ir.Flow) &&
		len(slices.DeleteFunc(v.Sources(), func(source *ir.Value) bool { return source.Op == ir.Const })) > 1
}

// choiceNode returns the expression that chooses among a value's sources. It is nil for a default in a pattern.
func choiceNode(v *ir.Value) *ast.Node {
	var choice *ast.Node
	for _, source := range v.Sources() {
		if choice == nil {
			choice = source.Node
		}
		for choice != nil && source.Node != nil && !choice.Contains(source.Node) {
			choice = choice.Parent
		}
	}
	if choice == nil || !ast.IsExpressionNode(choice) || ast.IsAssignmentTarget(choice) {
		return nil
	}
	return choice
}

func (f *Finder) infersVariable(store *ir.Value) bool {
	declaration := store.Var.Declaration
	initializes := store.Node == declaration || store.Node == declaration.Name()
	if store.Arg(0).Unpacked() != nil && ast.GetRootDeclaration(declaration).Type() != nil {
		return false // `const [first]: [T] = [value]`
	}
	return IsAuto(declaration) || initializes && (!ast.IsVariableLike(declaration) || declaration.Type() == nil && !isChoice(store.Arg(0)) &&
		(declaration.Kind == ast.KindVariableDeclaration || declaration.Initializer() == nil))
}

// IsAuto reports whether tsc types a variable by what it holds at each use, as it does after `let x;` and `const xs = []`.
func IsAuto(declaration *ast.Node) bool {
	if declaration.Kind != ast.KindVariableDeclaration || declaration.Type() != nil || !ast.IsIdentifier(declaration.Name()) ||
		declaration.Parent.Parent.Kind != ast.KindVariableStatement && declaration.Parent.Parent.Kind != ast.KindForStatement ||
		ast.GetCombinedModifierFlags(declaration)&ast.ModifierFlagsExport != 0 || declaration.Flags&ast.NodeFlagsAmbient != 0 {
		return false
	}
	value := declaration.Initializer()
	return value == nil || ast.IsEmptyArrayLiteral(value) || value.Kind == ast.KindNullKeyword || ast.IsIdentifier(value) && value.Text() == "undefined"
}

func (f *Finder) infersResult(result *ir.Value) bool {
	function := result.Graph.Node
	switch {
	case result.Args[0].Op == ir.Const:
		return true
	case !ast.IsFunctionLike(function):
		return !ast.IsClassLike(function)
	case function.Type() != nil || isChoice(result.Arg(0)) || function.Kind != ast.KindFunctionDeclaration && !ast.IsClassLike(function.Parent):
		return false
	}
	return !ast.ForEachReturnStatement(function.Body(), func(other *ast.Node) bool { return other != result.Node && other.Expression() != nil })
}

// position returns the first parameter that a call's operand may go to.
func (f *Finder) position(call *ir.Value, operand int) int {
	position := 0
	for i := 2; i < operand; i++ {
		if argument := call.Arg(i); argument.Op != ir.Spread {
			position++
		} else if length := typing.TupleLength(f.Types.Core(f.Narrowed(argument.Arg(0)))); length >= 0 {
			position += length
		} else {
			position = max(position, len(f.signature(call).Parameters())-1)
		}
	}
	return position
}

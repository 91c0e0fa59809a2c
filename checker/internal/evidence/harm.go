package evidence

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// isHarmless reports whether the code is ready for a site's value to be bad: it only tests it, puts it into an error,
// or uses it up inside a `try`. That goes for the callers too, if it is returned.
func (f *Finder) isHarmless(failure Failure) bool {
	var values []*ir.Value
	walk := uses{Finder: f, seen: map[reached]bool{}}
	switch failure.Problem {
	case obligations.HasType, obligations.FromAny, obligations.HoldsAny:
		if isParameter(failure.Subject) {
			return ast.IsIdentifier(failure.Subject) && len(f.Program.Declared(failure.Subject.Parent).Usage().References) == 0
		}
		values, walk.deep = f.valuesOf(failure.Subject), true
	case obligations.IsPresent, obligations.InRange, obligations.HasKey:
		if !ir.IsWritten(failure.Node) {
			values = f.valuesOf(failure.Node)
		}
	}
	// A parameter has other uses than the instructions show, and so has a function.
	return len(values) > 0 && !slices.ContainsFunc(values, func(v *ir.Value) bool { return v.Op == ir.Param || v.Op == ir.Closure || walk.harms(v) })
}

// uses walks forwards from a bad value.
type uses struct {
	*Finder
	// deep says that the value's parts may be bad too. Otherwise it is only absent.
	deep bool
	// defaulted says that a default has taken its place if it was absent.
	defaulted bool
	seen      map[reached]bool
}

type reached struct {
	value     *ir.Value
	defaulted bool
}

// harms reports whether a value may be kept, handed on, or used where nothing would catch the error.
func (u uses) harms(v *ir.Value) bool {
	if u.seen[reached{v, u.defaulted}] {
		return false
	}
	u.seen[reached{v, u.defaulted}] = true
	return len(u.seen) > maxPlaces || slices.ContainsFunc(v.Users, func(user *ir.Value) bool { return u.harmsAt(user, v) })
}

func (u uses) harmsAt(user, v *ir.Value) bool {
	switch user.Op {
	case ir.JumpIf, ir.JumpUnless, ir.Throw, ir.Close:
		return false
	case ir.Unary, ir.Binary:
		return user.Node != nil && !slices.Contains([]string{"!", "typeof", "==", "!=", "===", "!==", "instanceof"}, user.Name)
	case ir.Cast, ir.NonNull, ir.Flow:
		return u.harms(user)
	case ir.Array, ir.Object:
		u.defaulted = false
		return u.harms(user)
	case ir.Return:
		return u.harmsCallers(user.Graph)
	case ir.Suspend:
		return user.Graph.Generator || u.harms(user)
	case ir.Declare, ir.Store:
		if user.IsTemporary() {
			u.defaulted = u.defaulted || isDefaulted(v)
			return u.harmsAny(user.Graph.Mentions(user.Var))
		}
		return user.Var.Module || user.Var.Owner != user.Graph.Node || u.harmsAny(u.Effects.Loads(user.Var))
	case ir.GetField, ir.GetIndex, ir.Unpack, ir.HasNext, ir.Next, ir.Spread:
		// Any data has members to read, unless it is null.
		isThere := u.deep && user.Op == ir.GetField && (u.defaulted || v.Op == ir.Load && v.Node != nil && u.lastTest(v.Node) != nil && u.lastTest(v.Node).manner == compared)
		u.defaulted = false
		return user.Arg(0) != v || !isThere && !isOptional(user.Node) && !u.isHandled(user.Node) || u.deep && u.harms(user)
	case ir.Call, ir.New:
		u.defaulted = false
		return u.harmsInCall(user, v)
	}
	return true
}

// harmsCallers reports whether a function's result does harm where it is called, or may go to unseen code.
func (u uses) harmsCallers(function *ir.Graph) bool {
	if function.Generator || !ir.IsUnit(function.Node) {
		return true
	}
	calls, complete := u.Effects.Callers(function.Node)
	return !complete || len(calls) > maxCallers || slices.ContainsFunc(calls, func(call *ast.Node) bool {
		u.Effects.Consult(ir.Unit(call))
		result := u.Effects.Values.ValueAt(call)
		return result == nil || u.harms(result)
	})
}

func (u uses) harmsAny(mentions []*ir.Value) bool {
	return slices.ContainsFunc(mentions, func(v *ir.Value) bool { return v.Op == ir.Load && u.harms(v) })
}

func (u uses) harmsInCall(call, v *ir.Value) bool {
	if !ast.IsCallOrNewExpression(call.Node) || ast.IsImportCall(call.Node) {
		return true
	}
	contract := u.Effects.Callee(call.Instr).Contract
	switch {
	case call.Arg(0) == v || call.Arg(1) == v:
	case call.Op == ir.New && call.Node.Parent.Kind == ast.KindThrowStatement:
		return !u.deep
	case contract != nil && len(contract.Keeps) > 0:
		return true
	case contract != nil && contract.Model == "includes", u.isGuardOf(call, v):
		return false
	case contract == nil && ir.Outermost(awaited(call.Node)).Parent.Kind == ast.KindExpressionStatement:
		// A call whose result is dropped is there to keep its argument, or to send it.
		return true
	}
	// What comes out may hold bad parts of what went in.
	passesOn := u.deep && (contract == nil || len(u.Effects.Operation(call).Flows) > 0)
	return !u.isHandled(call.Node) || passesOn && !typing.IsPrimitive(u.Effects.Values.Types.Awaited(u.Types.Result(call.Node))) && u.harms(call)
}

// isGuardOf reports whether a call is of a type guard, and a value is what it tests.
func (f *Finder) isGuardOf(call, v *ir.Value) bool {
	return len(call.Args) == 3 && call.Arg(2) == v && f.Types.Kinds(f.Types.Result(call.Node)) == scalar.Boolean &&
		f.Types.GetTypePredicateOfSignature(f.Types.GetResolvedSignature(call.Node)) != nil && typing.IsTop(f.Effects.Values.TypeOf(v))
}

func awaited(node *ast.Node) *ast.Node {
	if parent := ir.Outermost(node).Parent; parent.Kind == ast.KindAwaitExpression {
		return parent
	}
	return node
}

func isOptional(node *ast.Node) bool {
	return node != nil && ast.IsAccessExpression(node) && node.QuestionDotToken() != nil
}

// isHandled reports whether a `catch` is ready for a node to throw. One that throws the same error again is not.
func (f *Finder) isHandled(node *ast.Node) bool {
	for ; node != nil && node.Parent != nil && !ast.IsClassLike(node); node = node.Parent {
		if ast.IsFunctionLike(node) && !f.runsAtOnce(node) {
			return false
		}
		if try := node.Parent; try.Kind == ast.KindTryStatement && try.AsTryStatement().TryBlock == node && try.AsTryStatement().CatchClause != nil {
			statements := try.AsTryStatement().CatchClause.AsCatchClause().Block.Statements()
			if !slices.ContainsFunc(statements, func(s *ast.Node) bool { return s.Kind == ast.KindThrowStatement && ast.IsIdentifier(s.Expression()) }) {
				return true
			}
		}
	}
	return false
}

// runsAtOnce reports whether a function is the callback of a library function such as `map`.
func (f *Finder) runsAtOnce(function *ast.Node) bool {
	call := ir.Outermost(function).Parent
	if !ast.IsCallOrNewExpression(call) || ast.HasSyntacticModifier(function, ast.ModifierFlagsAsync) {
		return false
	}
	contract := f.Effects.ContractAt(call)
	return contract != nil && contract.Callback != ""
}

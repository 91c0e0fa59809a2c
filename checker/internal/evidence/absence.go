package evidence

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// unasserted looks for evidence against a `!`.
func (f *Finder) unasserted(failure Failure) Result {
	values := f.valuesOf(failure.Subject)
	if f.mayBeAbsentLater(failure.Node) {
		return Result{}
	}
	if len(values) == 1 && values[0].Op == ir.GetIndex {
		if f.Types.Traits(f.Types.Subject(values[0].Node)).Shape.Meets(typing.Indexed | typing.ArrayLike) {
			return f.position(values[0])
		}
		if result := f.key(values[0], false); result.Class != "" {
			return result
		}
	}
	return either(func() Result { return f.cleared(failure) }, func() Result { return f.absence(values, failure.Subject) })
}

// absence looks for evidence that a value is null or undefined. Subject is its expression, if tsc's type for that counts.
func (f *Finder) absence(values []*ir.Value, subject *ast.Node) Result {
	if subject != nil && !f.Types.Kinds(f.Types.Of(subject)).Meets(scalar.Nullish) {
		return Result{}
	}
	result := f.find(values, question{accept: func(o origin) verdict.Evidence {
		switch {
		case o.tested || o.defaulted || o.derived:
		case o.kind == outside && o.hops() <= 1:
			return verdict.Input
		case o.path != "":
		case o.kind == missing && !o.stored:
			if !f.findsListed(o.value) {
				return verdict.Lookup
			}
		case o.kind == taken && !o.stored:
			return f.length([]*ir.Value{listOf(o.value)}, 1).Class
		case o.kind == unset && o.trail == nil, o.kind == open:
			return verdict.Path
		case o.kind != constant || !isAbsent(o.literal) || !o.isHandedOver() || o.stored && o.hops() > 1:
		case o.frame != nil && o.frame.call.Op == ir.Call:
			if f.mayGiveUp(o) {
				return verdict.Lookup
			}
		default:
			return verdict.Path
		}
		return ""
	}})
	if result.Class != "" && subject != nil && f.isTestedByCallers(subject, itself) {
		return Result{}
	}
	return result
}

// listOf returns the list that a call takes an element from.
func listOf(call *ir.Value) *ir.Value {
	if len(call.Arguments()) > 0 {
		return call.Arg(2)
	}
	return call.Arg(1)
}

func isAbsent(literal any) bool { return literal == ir.Null{} || literal == ir.Undefined{} }

// cleared looks for code that takes the value from a field or a variable between its test and its use.
func (f *Finder) cleared(failure Failure) Result {
	subject := ir.Innermost(failure.Subject)
	last := f.lastTest(subject)
	if last == nil || subject.Kind == ast.KindCallExpression || failure.Type != nil && f.Types.Kinds(failure.Type).Meets(scalar.Nullish) {
		return Result{}
	}
	pause := f.pauseBetween(last.node, subject)
	var cause *ast.Node
	if failure.Loss != nil {
		cause = failure.Loss.Node
	}
	return f.find(f.valuesOf(subject), question{accept: func(o origin) verdict.Evidence {
		if o.kind != constant || !isAbsent(o.literal) || o.path != "" || o.defaulted || !o.isHandedOver() {
			return ""
		}
		switch at, writer := o.trail.Node, ir.Container(o.trail.Node); {
		case writer.Kind == ast.KindGetAccessor:
			// A getter need not give what was assigned.
			if o.hops() == 1 && (pause || last.manner == assigned) {
				return verdict.Path
			}
		case !ir.IsWritten(at) || ast.IsClassLike(writer) || writer.Kind == ast.KindSourceFile:
			// It is only the first value.
		case pause, cause != nil && (at == cause || writer == f.Effects.FunctionAt(cause)):
			return verdict.Path
		}
		return ""
	}})
}

// pauseBetween reports whether any other code may run between a test and a use: there is an `await`, or the use is in a function that runs later.
func (f *Finder) pauseBetween(test, use *ast.Node) bool {
	function := ir.Container(use)
	for ; function != ir.Container(test) && function.Parent != nil; function = ir.Container(function) {
		call := ir.Outermost(function).Parent
		if !ast.IsCallOrNewExpression(call) {
			return false
		}
		if contract := f.Effects.ContractAt(call); contract == nil || contract.Callback == "" {
			return true
		}
	}
	return f.suspendsBetween(function, test.End(), use)
}

// suspendsBetween reports whether a function has an `await` or a `yield` between a position and a use.
func (f *Finder) suspendsBetween(function *ast.Node, start int, use *ast.Node) bool {
	for v := range f.Effects.Values.Graph(function).Values {
		if v.Op == ir.Suspend && v.Node != nil && start <= v.Node.Pos() && v.Node.End() <= use.Pos() {
			return true
		}
	}
	return false
}

package aliasing

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// checkTimer checks a function that goes to `setTimeout` or `setInterval`, whose type does not tie it to the arguments that follow.
func (k *Checker) checkTimer(h handover, own *checker.Signature) {
	call := h.call()
	if own == nil || call == nil || h.conversion.Spread != "" || !k.isTimerHandler(h.declaration) || k.Types.OnlySignature(h.to.Type) != nil {
		return
	}
	for i, parameter := range own.Parameters() {
		given, taken := k.timerArgument(call, own, i), k.Types.GetTypeAtPosition(own, i)
		if given.Type == nil {
			if given.Type = k.Types.GetUndefinedType(); i >= own.MinArgumentCount() {
				return
			}
		}
		rule := verdict.Variance
		if k.Types.HidesAny(given.Type, taken) {
			rule = verdict.Any
		}
		if rule == verdict.Any || !k.Types.IsTypeAssignableTo(given.Type, taken) {
			k.Fail(rule, h.node, fmt.Sprintf("%s is given %s for its parameter `%s`", finding.Quote(h.node), k.Describe(given), parameter.Name), "call it in an arrow function")
			return
		}
		k.checkForwarded(h.node, own, i, given)
		if function := own.Declaration(); function != nil && function.Body() == nil && !slices.ContainsFunc(call.Arguments(), func(in *ir.Instr) bool { return in.Op == ir.Spread }) && i+2 < len(call.Arguments()) {
			k.checkForwardedUnseen(call, i+2, given, views.View{Type: taken})
		}
	}
}

func (k *Checker) isTimerHandler(parameter *ast.Node) bool {
	return k.Types.IsLibrary(parameter) && parameter.Name().Text() == "handler"
}

// timerArgument returns the view of what a timer passes at a position. It has no Type if that is nothing.
func (k *Checker) timerArgument(call *ir.Value, own *checker.Signature, position int) views.View {
	var rest *typing.Type
	if own.HasRestParameter() && position == len(own.Parameters())-1 {
		rest = k.Types.GetTypeOfSymbol(own.Parameters()[position])
	}
	position += 2 // the function and the delay
	for i := range call.Arguments() {
		argument := call.Arg(i + 2)
		if argument.Op != ir.Spread {
			if position--; position < 0 {
				return k.Views.Operand(call, argument)
			}
			continue
		}
		list := k.Views.Operand(argument, argument.Arg(0))
		if typing.IsGeneric(list.Type) {
			if rest != nil && position == 0 && k.Types.IsTypeAssignableTo(list.Type, rest) {
				return views.View{Type: k.Types.GetNeverType()} // the function's own `Parameters`, passed on
			}
			list.Type = k.Types.Constraint(list.Type)
		}
		length := typing.TupleLength(k.Types.Core(list.Type))
		switch {
		case position < max(length, k.Types.FixedElements(k.Types.Core(list.Type))):
			return k.Views.Member(list, access.Position(position))
		case length < 0:
			return views.View{Type: k.Types.Union([]*typing.Type{k.Types.Element(list.Type, -1), k.Types.GetUndefinedType()})}
		}
		position -= length
	}
	return views.View{}
}

// checkForwarded checks what a function does with an argument that the platform passes on to it.
func (k *Checker) checkForwarded(site *ast.Node, own *checker.Signature, position int, given views.View) {
	function := own.Declaration()
	if function == nil || function.Body() == nil || position >= len(ir.Parameters(function)) {
		return
	}
	parameter := ir.Parameters(function)[position]
	h := handover{node: site, to: k.Views.Declared(parameter), declaration: parameter, uses: func(p access.Path, mode escape.Mode) []escape.Use {
		return k.Escape.ParameterUses(function, position, p, mode, false)
	}}
	k.checkDifferences(h, permissions(k.Views.Compare(given, h.to)))
}

// checkForwardedUnseen checks an argument that the platform passes on to a function whose code is not known, such as a promise's `resolve`.
func (k *Checker) checkForwardedUnseen(call *ir.Value, position int, given, taken views.View) {
	argument := call.Arg(position + 2)
	target := &conversions.Target{Kind: conversions.Argument, User: call, Position: position}
	h := k.handoverOf(conversions.Conversion{Value: argument, Node: finding.SyntaxOf(call, argument), Target: target})
	h.to, h.isStored = taken, true
	h.uses = func(p access.Path, mode escape.Mode) []escape.Use {
		if seen := k.Views.At(taken, p); mode&escape.Visible == 0 && seen.Type != nil {
			return []escape.Use{{Kind: escape.Escaped, At: call, Cause: call, Operand: argument, View: seen}}
		}
		return nil
	}
	k.checkDifferences(h, permissions(k.Views.Compare(given, taken)))
}

// checkReflectedCall checks the arguments that `Reflect.apply` takes from a literal.
func (k *Checker) checkReflectedCall(call *ir.Value) {
	if len(call.Arguments()) != 3 || call.Args[0].Name != "apply" || call.Args[4].Op != ir.Array || k.Values.LibraryCallee(call) != "apply" {
		return
	}
	if own, list := k.Types.OnlySignature(k.Values.TypeOf(call.Arg(2))), call.Arg(4); own != nil {
		for i := range list.Args {
			k.checkForwarded(finding.SyntaxOf(list, list.Arg(i)), own, i, k.Views.Of(list.Arg(i)))
		}
	}
}

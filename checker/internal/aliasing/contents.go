package aliasing

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// checkMisread reports what an object may hold in a place that its new view reads by another type.
func (k *Checker) checkMisread(h handover, d views.Difference) {
	held, place, wanted := k.Views.Misplaced(d.From.Type, d.To.Type)
	at, help := h.node, "test the member and build a new object, or let the receiving type say what it may hold"
	switch call := h.call(); {
	case call != nil && k.listsValues(call) && d.Path == "":
		if k.Types.IsTypeAssignableTo(k.Types.RemoveMissingOrUndefinedType(held.Value), wanted) && k.testsEachValue(call.Node, k.Values.LibraryCallee(call) == "entries") {
			return
		}
		at, help = call.Node, "test each value before it is used, or write a type argument that allows it"
	case h.isCast() && !views.IsAssembled(ir.Innermost(h.node)), k.Types.IsLibrary(h.declaration) && !k.isKeptByLibrary(h):
		return // a cast is the rule `cast`'s to prove, and the platform converts what it reads
	}
	k.Fail(verdict.Variance, at, fmt.Sprintf("%s may hold %s %s, which as %s is taken for %s", h.subject(d), k.DescribeType(held.Value), describePlace(place), k.Describe(d.To), k.DescribeType(wanted)),
		help, finding.Note(h.declaration, "the type comes from here"))
}

func describePlace(key access.Key) string {
	if key == access.Any {
		return "under some key"
	}
	return fmt.Sprintf("in `%s`", key)
}

// listsValues reports whether a call is of `Object.values` or `Object.entries`.
func (k *Checker) listsValues(call *ir.Value) bool {
	name := k.Values.LibraryCallee(call)
	return name == "values" || name == "entries"
}

// checkListingValue checks `rows.flatMap(Object.values<string>)`, where no argument is written for checkMisread to meet.
func (k *Checker) checkListingValue(h handover, own, seen *checker.Signature) {
	function := own.Declaration()
	if !k.Types.IsLibrary(function) || function.Symbol().Name != "values" && function.Symbol().Name != "entries" || len(own.Parameters()) == 0 {
		return
	}
	for _, d := range k.Views.Compare(views.View{Type: k.Types.GetTypeAtPosition(seen, 0)}, views.View{Type: k.Types.GetTypeAtPosition(own, 0)}) {
		if d.Kind == views.Misread {
			held, place, wanted := k.Views.Misplaced(d.From.Type, d.To.Type)
			k.Fail(verdict.Variance, h.node, fmt.Sprintf("%s may list the %s %s, which is taken for %s", finding.Quote(h.node), k.DescribeType(held.Value), describePlace(place), k.DescribeType(wanted)),
				"write a type argument that allows it")
			return
		}
	}
}

// testsEachValue reports whether the code that goes through a list of values, or of entries, uses none that is undefined.
func (k *Checker) testsEachValue(list *ast.Node, isEntries bool) bool {
	var item, callback *ast.Node
	method, user := "", list.Parent
	switch {
	case user.Kind == ast.KindForOfStatement && user.Initializer().Kind == ast.KindVariableDeclarationList:
		item = user.Initializer().AsVariableDeclarationList().Declarations.Nodes[0]
	case user.Kind != ast.KindPropertyAccessExpression:
		return false
	case !ast.IsCallExpressionTarget(user, false, false) || len(user.Parent.Arguments()) == 0:
		return user.Name().Text() == "length"
	default:
		method, callback = user.Name().Text(), user.Parent.Arguments()[0]
		position, known := itemPositions[method]
		if !ast.IsFunctionExpressionOrArrowFunction(callback) {
			return method == "filter" && !isEntries && ast.IsIdentifier(callback) && callback.Text() == "Boolean"
		}
		if !known || len(callback.Parameters()) <= position || len(callback.Parameters()) > position+2 {
			return false
		}
		item = callback.Parameters()[position]
	}
	if isEntries {
		if item.Name().Kind != ast.KindArrayBindingPattern || slices.ContainsFunc(item.Name().Elements(), func(e *ast.Node) bool { return e.AsBindingElement().DotDotDotToken != nil }) {
			return false
		}
		if elements := item.Name().Elements(); len(elements) < 2 || elements[1].Name() == nil || elements[1].Initializer() != nil {
			return method != "filter" || k.testsEachValue(user.Parent, true)
		}
		item = item.Name().Elements()[1]
	}
	if !ast.IsIdentifier(item.Name()) || k.Values.Program.Declared(item).Usage().Reassigned {
		return false
	}
	references := k.Values.Program.Declared(item).Usage().References
	isVerdict := func(reference *ast.Node) bool {
		_, target := ir.UseOf(reference)
		return callback != nil && target == callback.Body() && (method == "filter" || method == "some" || method == "every")
	}
	return !slices.ContainsFunc(references, func(reference *ast.Node) bool {
		return !isVerdict(reference) && !k.allowsUndefined(reference, references)
	}) &&
		(method != "filter" || ir.ShowsDefined(callback.Body(), true, references) || k.testsEachValue(user.Parent, isEntries))
}

// itemPositions says which parameter of an array method's callback is the element.
var itemPositions = map[string]int{"filter": 0, "map": 0, "flatMap": 0, "forEach": 0, "some": 0, "every": 0, "reduce": 1}

// allowsUndefined reports whether one of a constant's references would do no harm if that were undefined.
func (k *Checker) allowsUndefined(reference *ast.Node, all []*ast.Node) bool {
	use, target := ir.UseOf(reference)
	isOpenArgument := use == ir.Passed && ast.IsCallOrNewExpression(target.Parent) && typing.AcceptsUndefined(k.Types.GetContextualType(target, 0))
	return use == ir.Tested && !ast.IsOptionalChain(reference.Parent) || isOpenArgument || reference.Parent.Kind == ast.KindTemplateSpan || ir.IsBehindTest(reference, all)
}

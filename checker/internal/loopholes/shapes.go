package loopholes

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// checkShifted checks the spread of a tuple with optional elements. tsc puts what follows where it would be if all were there.
func (f *finder) checkShifted(spread *ir.Value) {
	list := spread.Node.Parent
	if spread.Node.Kind != ast.KindSpreadElement {
		return
	}
	t := f.Values.Narrowed(spread.Arg(0))
	if typing.IsTop(t) || !checker.IsTupleType(f.Types.Core(t)) || f.Types.Traits(t).MinLength == f.Types.FixedElements(f.Types.Core(t)) {
		return
	}
	var items []*ast.Node
	if ast.IsCallOrNewExpression(list) {
		items = list.Arguments()
		if signature := f.Types.GetResolvedSignature(list); signature.HasRestParameter() && slices.Index(items, spread.Node) >= len(signature.Parameters())-1 &&
			f.Types.IsArrayType(f.Types.GetTypeOfSymbol(signature.Parameters()[len(signature.Parameters())-1])) {
			return
		}
	} else if checker.IsTupleType(f.Types.Of(list)) {
		items = list.Elements()
	}
	if len(items) > 0 && items[len(items)-1] != spread.Node {
		f.Fail(verdict.Variance, spread.Node, finding.Quote(spread.Node.Expression())+" may lack its optional elements, and then what follows moves up", "pass each element by itself")
	}
}

// checkSpreadHoles reports `...new Array<string>(n)`, whose holes become elements. The prover follows them only into a method of the copy.
func (f *finder) checkSpreadHoles(spread *ir.Value) {
	made := spread.Arg(0)
	if named := f.Escape.Named(made); made.Op == ir.Load && named.Op == ir.New && !slices.ContainsFunc(f.Escape.Uses(named, "", 0), func(u escape.Use) bool { return u.Kind == escape.Written || u.Kind == escape.Escaped }) {
		made = named // nothing fills it
	}
	if made.Op != ir.New && made.Op != ir.Call || spread.Node.Kind != ast.KindSpreadElement || len(made.Arguments()) != 1 || f.Values.LibraryCallee(made) != "ArrayConstructor" ||
		f.Types.Kinds(f.Values.TypeOf(made.Arg(2)))&^scalar.Number != 0 || !typing.RulesOutUndefined(f.Types.Element(f.Values.TypeOf(spread.Arg(0)), -1)) {
		return
	}
	if list := spread.Node.Parent; ast.IsCallOrNewExpression(list) || !ast.IsAccessExpression(list.Parent) && !ast.IsForInOrOfStatement(list.Parent) {
		f.Fail(verdict.Bounds, spread.Node, finding.Quote(spread.Node)+" gives undefined for each hole, which its type leaves out", "`fill` the array first")
	}
}

// checkConstructed checks a constructor's `return`. tsc takes any object with the class's members for an instance.
func (f *finder) checkConstructed(exit *ir.Value) {
	if exit.Node.Kind != ast.KindReturnStatement || exit.Node.Expression() == nil || !ast.IsConstructorDeclaration(ast.GetContainingFunction(exit.Node)) {
		return
	}
	class, result := ast.GetContainingClass(exit.Node), exit.Node.Expression()
	if t := f.Types.Of(result); !typing.IsPrimitive(t) && !typing.IsAny(t) && !f.Types.Extends(f.Types.Core(t), class.Symbol()) {
		f.Fail(verdict.Variance, result, "the result of `new` is taken for an instance, but "+finding.Quote(result)+" need not be one", "make it in a function of its own")
	}
}

// checkEvery checks `every` with a guard, on a list that is written with a hole. It skips holes, but tsc narrows them too.
func (f *finder) checkEvery(call *ir.Value) {
	if call.Args[1].Op != ir.Load || call.Arg(1).IsTemporary() || call.Args[1].Var.Declaration.Kind != ast.KindVariableDeclaration {
		return
	}
	list := call.Args[1].Var.Declaration.Initializer()
	if list != nil && ast.IsArrayLiteralExpression(list) && slices.ContainsFunc(list.Elements(), ast.IsOmittedExpression) && f.Types.GetTypePredicateOfSignature(f.Types.GetResolvedSignature(call.Node)) != nil {
		f.Fail(verdict.Variance, call.Node, "`every` skips the holes of "+finding.Quote(list)+", but they are taken to have passed", "write `undefined` in place of each hole")
	}
}

// checkCopiedError checks the spread of an `unknown` in which a test has found only what an `Error` has. None of that is enumerable.
func (f *finder) checkCopiedError(literal *ir.Value) {
	for i := 0; i < len(literal.Args); i += 2 {
		if literal.Args[i] != nil || !f.Types.IsOpaque(f.Values.TypeOf(literal.Arg(i+1))) {
			continue
		}
		source := literal.Arg(i + 1)
		found := f.Types.Core(f.Values.Narrowed(source))
		names := f.Types.RequiredNames(found)
		if !slices.Contains(names, "message") || f.Types.IsLibrary(typing.Declaration(f.Types.Member(found, "message"))) || conversions.Overrides(literal, source, "message") {
			continue
		}
		if !slices.ContainsFunc(names, func(name string) bool { return name != "message" && name != "name" && name != "stack" }) {
			f.Fail(verdict.Variance, literal.Syntax(source), finding.Quote(literal.Syntax(source))+" may be an `Error`, whose `message` a spread does not copy", "name the member, as in `{ ...error, message: error.message }`")
		}
	}
}

// checkHiddenLength reports an array that is made with holes where the prover does not see a length given: by a spread, or by a subclass.
func (f *finder) checkHiddenLength(call *ir.Value) {
	arguments := call.Node.Arguments()
	if len(arguments) != 1 || !ast.IsSpreadElement(arguments[0]) && f.Types.IsArrayType(f.Values.TypeOf(call)) || isFilledAtOnce(call.Node) {
		return
	}
	if element := f.Types.Element(f.Values.TypeOf(call), -1); f.Types.Kinds(f.Types.Of(arguments[0])).Meets(scalar.Number) && element != nil && !typing.AcceptsUndefined(element) {
		f.Fail(verdict.Bounds, call.Node, "given one number, "+finding.Quote(call.Node)+" makes that many holes, which its type leaves out", "use `from` or `of`, or `fill` it at once")
	}
}

// checkCreated reports an object that passes `instanceof` for a class with fields, though no constructor has made it. A cast or a conversion answers for itself.
func (f *finder) checkCreated(call *ir.Value) {
	if len(call.Arguments()) == 0 || !typing.IsAny(f.Values.TypeOf(call)) {
		return
	}
	class := f.Types.Core(f.Values.TypeOf(call.Arg(2))).Symbol()
	if class == nil || class.Flags&ast.SymbolFlagsClass == 0 || len(ir.FieldsOf(class)) == 0 {
		return
	}
	isTested := slices.ContainsFunc(holders(call), func(holder *ir.Value) bool {
		return slices.ContainsFunc(holder.Users, func(user *ir.Value) bool { return user.Op == ir.Binary && user.Name == "instanceof" })
	})
	if expected := f.Types.GetContextualType(call.Node, 0); isTested || expected != nil && typing.IsTop(expected) && !ast.IsAssertionExpression(call.Node.Parent) {
		f.Fail(verdict.Any, call.Node, fmt.Sprintf("this passes `instanceof %s`, but has none of that class's fields", class.Name), "call the constructor")
	}
}

// isFilledAtOnce reports whether an expression is the receiver of a `fill` of the whole array.
func isFilledAtOnce(node *ast.Node) bool {
	method := node.Parent
	return ast.IsPropertyAccessExpression(method) && method.Name().Text() == "fill" && ast.IsCallExpressionTarget(method, false, false) &&
		len(method.Parent.Arguments()) == 1 && !ast.IsSpreadElement(method.Parent.Arguments()[0])
}

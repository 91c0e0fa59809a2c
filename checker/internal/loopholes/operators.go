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

// checkBigInt reports `-x` and `~x` of a `{}` or a type parameter that may be a bigint, which tsc takes for numbers.
func (f *finder) checkBigInt(v *ir.Value) {
	if v.Name != "-" && v.Name != "~" || v.Args[0].Op == ir.Const || f.Values.TypeOf(v.Arg(0)).Flags()&checker.TypeFlagsNumberLike != 0 {
		return
	}
	if operand := f.Values.Narrowed(v.Arg(0)); !typing.IsTop(f.Types.Constraint(operand)) && f.Types.Kinds(operand).Meets(scalar.BigInt) && !f.Types.Kinds(f.Types.Of(v.Node)).Meets(scalar.BigInt) {
		f.Fail(verdict.Variance, v.Node, finding.Quote(v.Node)+" may be a bigint, but is taken for a number", "test the operand with `typeof` first, or convert it with `Number`")
	}
}

// checkStep reports `x++` of a type parameter, which may stand for just some numbers.
func (f *finder) checkStep(write *ir.Value) {
	step := ir.Outermost(write.Node).Parent
	if step.Kind != ast.KindPostfixUnaryExpression && step.Kind != ast.KindPrefixUnaryExpression {
		return
	}
	if t := f.Types.Of(write.Node); typing.ParameterIn(t) != nil {
		f.Fail(verdict.Variance, step, fmt.Sprintf("%s is still taken for a `%s`, which may be just some numbers", finding.Quote(step), f.Types.TypeToString(t)), "give it the type `number`")
	}
}

// checkZero reports a test that rules out 0 for what may be NaN. tsc gives `count && "some"` the type `0 | "some"`.
func (f *finder) checkZero(test *ir.Value) {
	zero := slices.IndexFunc(test.Args, func(operand *ir.Instr) bool { return operand.Literal == 0.0 })
	if zero < 0 || !slices.Contains([]string{"===", "!==", "==", "!="}, test.Name) {
		return
	}
	subject := test.Arg(1 - zero)
	if subject.Op != ir.Load || subject.IsTemporary() || subject.Var.Declaration.Kind != ast.KindVariableDeclaration {
		return
	}
	if value := subject.Var.Declaration.Initializer(); subject.Var.Declaration.Type() != nil && (value == nil || !ast.IsLogicalOrCoalescingBinaryExpression(value)) {
		return
	}
	t := f.Values.TypeOf(subject)
	numbers := slices.DeleteFunc(slices.Clone(t.Distributed()), func(member *typing.Type) bool { return member.Flags()&checker.TypeFlagsNumberLike == 0 })
	if len(numbers) == 1 && typing.Literal(numbers[0]) == 0.0 && !numbers[0].IsEnumLiteral() && f.Types.Kinds(t).Meets(scalar.String|scalar.Reference) && f.mayComeFromAnd(subject.Var.Declaration.Initializer()) {
		f.Fail(verdict.Narrowing, test.Node, finding.Quote(subject.Node)+" may be NaN where its type says 0, since `&&` passes on any falsy number", "test whether it is truthy, or use `typeof`")
	}
}

// mayComeFromAnd reports whether an initializer, which may be nil, has a type that nobody wrote, and no 0 of its own.
func (f *finder) mayComeFromAnd(value *ast.Node) bool {
	if value == nil {
		return false
	}
	if value = ast.SkipParentheses(value); ast.IsCallExpression(value) {
		callee := f.Types.GetResolvedSignature(value).Declaration()
		return callee != nil && callee.Type() == nil
	}
	return value.Kind != ast.KindConditionalExpression && !ast.IsAssertionExpression(value)
}

// checkInstanceOf reports a test that narrows by a class whose own method decides it, and promises nothing.
func (f *finder) checkInstanceOf(test *ir.Value) {
	if test.Name != "instanceof" || test.Args[0].Op != ir.Load && test.Args[0].Op != ir.GetField {
		return
	}
	class := f.Types.Apparent(f.Values.TypeOf(test.Arg(1)))
	if class.Symbol() == nil || class.Symbol().Flags&ast.SymbolFlagsClass == 0 {
		return
	}
	for _, member := range f.Types.GetPropertiesOfType(class) {
		if access.Key(member.Name).String() != "[hasInstance]" || typing.Declaration(member).Flags&ast.NodeFlagsAmbient != 0 {
			continue
		}
		if signature := f.Types.OnlySignature(f.Types.GetTypeOfSymbol(member)); signature != nil && f.Types.GetTypePredicateOfSignature(signature) == nil {
			f.Fail(verdict.Narrowing, test.Node, finding.Quote(test.Node)+" narrows by a `Symbol.hasInstance` method, which may pass any value",
				"give the method a type predicate for its result, so that it is checked as a guard")
		}
	}
}

// checkFalsy reports `id && user` and `id || null`, where tsc takes a branded or generic string or number to be truthy.
func (f *finder) checkFalsy(left *ir.Value) {
	if left.Node == nil || left.Op != ir.Load && left.Op != ir.GetField || !ast.IsExpression(left.Node) || !ast.IsLogicalOrCoalescingBinaryExpression(left.Node.Parent) {
		return
	}
	whole := left.Node.Parent
	falsy := func(t *typing.Type) (kinds scalar.Kinds) {
		for _, member := range t.Distributed() {
			if member.Flags()&(checker.TypeFlagsObject|checker.TypeFlagsIntersection|checker.TypeFlagsTypeParameter) != 0 {
				kinds |= f.Types.Kinds(member) & (scalar.String | scalar.Number)
			}
		}
		return kinds
	}
	binary := whole.AsBinaryExpression()
	if binary.Left != left.Node || falsy(f.Values.TypeOf(left)) == 0 || ir.IsTested(whole) || whole.Parent.Kind == ast.KindJsxExpression {
		return
	}
	if outer := ir.Outermost(whole).Parent; outer.Kind == ast.KindSpreadAssignment || outer.Kind == ast.KindTemplateSpan {
		return
	}
	lost, result := falsy(f.Values.Narrowed(left)), f.Types.Of(whole)
	switch expected := f.Types.GetContextualType(whole, 0); {
	case lost == 0:
	case binary.OperatorToken.Kind == ast.KindAmpersandAmpersandToken && !lost.Within(f.Types.Kinds(result)) && (expected == nil || !lost.Within(f.Types.Kinds(expected))),
		binary.OperatorToken.Kind == ast.KindBarBarToken && !f.Types.IsTypeAssignableTo(f.Types.Of(binary.Right), result):
		f.Fail(verdict.Variance, whole, fmt.Sprintf("%s may be \"\" or 0, which the type `%s` of this leaves out", finding.Quote(left.Node), f.Types.TypeToString(result)), "compare it with undefined, and use `?:`")
	}
}

// checkEnumMember reports an `any` that gives a member of an enum its value, which is then taken for a number.
func (f *finder) checkEnumMember(v *ir.Value) {
	if v.Node != nil && v.Node.Parent != nil && v.Node.Parent.Kind == ast.KindEnumMember && v.Node.Parent.Initializer() == v.Node && typing.IsAny(f.Types.Of(v.Node)) {
		f.Fail(verdict.Any, v.Node, finding.Quote(v.Node)+" is `any`, but a member of an enum is taken for a number", "convert it with `Number`")
	}
}

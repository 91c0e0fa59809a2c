package evidence

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// overrun looks for a counting loop whose first or last round reads outside a list, as these do:
//
//	for (let i = 0; i <= xs.length; i++) xs[i]
//	for (let i = 0; i < xs.length; i++) xs[i + 1]
//	for (let i = xs.length; i > 0; i--) xs[i]
func (f *Finder) overrun(read *ast.Node) Result {
	if ir.KeyOf(read) == nil || ir.IsWritten(read) {
		return Result{}
	}
	list := referenceOf(read.Expression())
	counter, offset := splitOffset(ir.KeyOf(read))
	if list == "" || counter == nil || !ast.IsIdentifier(counter) {
		return Result{}
	}
	loop, ok := f.countingLoop(f.Program.Variable(counter))
	if !ok || !loop.body.Contains(read) || f.isReadyFor(read, loop) {
		return Result{}
	}
	for _, round := range []round{loop.first, loop.last} {
		index := round.offset + offset
		switch {
		case round.base == nil && index < 0:
			return Result{Class: verdict.Path, LoopBound: round.at, Chain: []Step{{round.at, fmt.Sprintf("the loop's %s round reads at %d", round.name, index)}}}
		case round.base != nil && index >= 0 && f.isLengthOf(round.base, list):
			text := fmt.Sprintf("the loop's %s round reads past the end of %s", round.name, code(read.Expression()))
			return Result{Class: verdict.Path, LoopBound: round.at, Chain: []Step{{round.at, text}}}
		}
	}
	return Result{}
}

// countingLoop is a `for` whose own variable goes up or down by one, and is changed nowhere else.
type countingLoop struct {
	body        *ast.Node
	first, last round
}

// round is the counter's value in one round: an expression, which may be nil, plus a constant.
type round struct {
	name     string
	at, base *ast.Node
	offset   int
}

// strictness holds, by a loop's step and then its comparison, how far the last round stays from the limit.
var strictness = map[int]map[string]int{1: {"<": -1, "<=": 0}, -1: {">": 1, ">=": 0}}

func (f *Finder) countingLoop(counter *ir.Var) (loop countingLoop, ok bool) {
	if counter == nil || !ast.IsVariableDeclaration(counter.Declaration) || counter.Declaration.Initializer() == nil || counter.Declaration.Parent.Parent.Kind != ast.KindForStatement {
		return loop, false
	}
	head := counter.Declaration.Parent.Parent.AsForStatement()
	writes := slices.DeleteFunc(slices.Clone(counter.Usage().References), func(reference *ast.Node) bool { return !ir.IsWritten(reference) })
	if len(writes) != 1 || writes[0].Parent != head.Incrementor || head.Condition == nil || !ast.IsBinaryExpression(head.Condition) {
		return loop, false
	}
	condition := head.Condition.AsBinaryExpression()
	tested, lead := splitOffset(condition.Left)
	margin, ok := strictness[stepOf(head.Incrementor)][scanner.TokenToString(condition.OperatorToken.Kind)]
	if !ok || tested == nil || referenceOf(tested) != counter.Name {
		return loop, false
	}
	loop = countingLoop{body: head.Statement, first: round{name: "first", at: counter.Declaration.Initializer()}, last: round{name: "last", at: head.Condition}}
	loop.first.base, loop.first.offset = splitOffset(loop.first.at)
	loop.last.base, loop.last.offset = splitOffset(condition.Right)
	loop.last.offset += margin - lead
	return loop, true
}

// stepOf returns 1 for `i++` or `i += 1`, -1 for their opposites, and otherwise 0.
func stepOf(update *ast.Node) int {
	var operator ast.Kind
	switch update.Kind {
	case ast.KindPrefixUnaryExpression:
		operator = update.AsPrefixUnaryExpression().Operator
	case ast.KindPostfixUnaryExpression:
		operator = update.AsPostfixUnaryExpression().Operator
	case ast.KindBinaryExpression:
		if base, size := splitOffset(update.AsBinaryExpression().Right); base == nil && size == 1 {
			operator = update.AsBinaryExpression().OperatorToken.Kind
		}
	}
	return map[ast.Kind]int{ast.KindPlusPlusToken: 1, ast.KindPlusEqualsToken: 1, ast.KindMinusMinusToken: -1, ast.KindMinusEqualsToken: -1}[operator]
}

// splitOffset takes `a - 1` apart. The base of a constant is nil.
func splitOffset(node *ast.Node) (base *ast.Node, offset int) {
	switch node = ir.Innermost(node); node.Kind {
	case ast.KindNumericLiteral:
		if n, err := strconv.Atoi(node.Text()); err == nil {
			return nil, n
		}
	case ast.KindBinaryExpression:
		sum := node.AsBinaryExpression()
		sign := map[ast.Kind]int{ast.KindPlusToken: 1, ast.KindMinusToken: -1}[sum.OperatorToken.Kind]
		if other, n := splitOffset(sum.Right); sign != 0 && other == nil {
			base, offset = splitOffset(sum.Left)
			return base, offset + sign*n
		}
	}
	return node, 0
}

// isLengthOf reports whether an expression is a list's length, or a constant that was set to it while the list has not grown since.
func (f *Finder) isLengthOf(node *ast.Node, list string) bool {
	if ast.IsIdentifier(node) {
		variable := f.Program.Variable(node)
		if variable == nil || variable.Initializer() == nil || ir.Container(variable.Declaration) != ir.Container(node) || slices.ContainsFunc(f.testsAround(node), func(t test) bool {
			return t.node.Pos() >= variable.Declaration.End() && t.changes(list)
		}) {
			return false
		}
		node = variable.Initializer()
	}
	return referenceOf(node) == list+".length"
}

// changes reports whether a test is a write to a list, to one of its elements or to its length.
func (t test) changes(list string) bool {
	return (t.manner == assigned || t.manner == filled) && (t.reference == list || t.manner == assigned && t.reference == list+".length" ||
		t.manner == assigned && ir.KeyOf(t.node) != nil && referenceOf(t.node.Expression()) == list) && (t.condition == nil || t.condition())
}

// isReadyFor reports whether a loop may have its own reason not to make a read in some round: it changes the list, or it has looked
// at its counter, at the same element, or at any state of its own, such as a flag for the first round.
func (f *Finder) isReadyFor(read *ast.Node, loop countingLoop) bool {
	list := referenceOf(read.Expression())
	// After `const next = xs[i + 1]`, a test of the counter may still come before any use.
	counter, _ := splitOffset(ir.KeyOf(read))
	isKept := !isDereferenced(read)
	return slices.ContainsFunc(f.testsAround(read), func(t test) bool {
		switch {
		case !loop.body.Contains(t.node):
			return false
		case t.manner != compared && t.manner != asked:
			return t.changes(list)
		case isKept && t.reference == counter.Text() && (t.condition == nil || t.condition()):
			return true
		case ir.KeyOf(t.node) != nil && referenceOf(t.node.Expression()) == list:
			return ir.TextOf(t.node) == ir.TextOf(read) && t.speaksAt(read)
		}
		isElement := strings.HasPrefix(t.reference, referenceOf(read)+".")
		return !isElement && t.speaksAt(read)
	})
}

// Package mutate makes small changes to real TypeScript, of the sort that turn a safe site into one that fails.
// It goes by syntax alone, and shares nothing with the grammar of the random programs.
package mutate

import (
	"fmt"
	"math/rand/v2"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/tools/internal/trial"
)

// Edit replaces a range of bytes.
type Edit struct {
	Start, End int
	Text       string
}

// Apply returns the edited source.
func (e Edit) Apply(source string) string { return source[:e.Start] + e.Text + source[e.End:] }

type operator int

const (
	dropGuard operator = iota
	flipGuard
	shiftBound
	reorder
	insertWrite
	operatorCount
)

var (
	flipped = map[ast.Kind]string{
		ast.KindAmpersandAmpersandToken: "||", ast.KindBarBarToken: "&&",
		ast.KindEqualsEqualsEqualsToken: "!==", ast.KindExclamationEqualsEqualsToken: "===",
		ast.KindEqualsEqualsToken: "!=", ast.KindExclamationEqualsToken: "==",
	}
	shifted = map[ast.Kind]string{
		ast.KindLessThanToken: "<=", ast.KindLessThanEqualsToken: "<", ast.KindGreaterThanToken: ">=", ast.KindGreaterThanEqualsToken: ">",
		ast.KindPlusToken: "-", ast.KindMinusToken: "+",
	}
)

// Most writes are indirect, since a prover is least likely to miss a plain one.
var (
	listWrites = []string{
		"%s.length = 0;", "%s.pop();", `Reflect.set(%s, "length", 0);`, "[%s].forEach((held) => Array.prototype.pop.call(held));",
		"{ const holder = { held: %s }; holder.held.length = 0; }", "((held) => Array.prototype.splice.call(held, 0))(%s);", "%[1]s = %[1]s.slice(1);",
	}
	numberWrites = []string{"%s++;", "%s--;", "(() => { %s += 2; })();", "[%s] = [-1];", "%s /= 2;"}
	valueWrites  = []string{"%s = undefined;", "%s = null;", "(() => { %s = undefined; })();", "[0].forEach(() => { %s = null; });"}
)

type mutator struct {
	file  *ast.SourceFile
	edits [operatorCount][]Edit
}

// Near draws an edit that may matter to the site at an offset: mostly one in a function around it, and
// otherwise anywhere in the file, where its callers and callees tend to be. It reports false if there is none.
func Near(source string, offset int, random *rand.Rand) (Edit, bool) {
	m := mutator{file: trial.Parse(source)}
	site := m.innermost(m.file.AsNode(), offset)
	region := site
	for outwards := true; outwards && region.Parent != nil; {
		region = region.Parent
		outwards = !ast.IsFunctionLike(region) || random.IntN(5) == 0
	}
	m.visit(region)
	m.insertWrites(site)
	for _, operator := range random.Perm(int(operatorCount)) {
		if edits := m.edits[operator]; len(edits) > 0 {
			// The nearer of two draws, since a guard mostly stands close to its site.
			a, b := edits[random.IntN(len(edits))], edits[random.IntN(len(edits))]
			if max(b.Start-offset, offset-b.Start) < max(a.Start-offset, offset-a.Start) {
				a = b
			}
			return a, true
		}
	}
	return Edit{}, false
}

func (m *mutator) innermost(node *ast.Node, offset int) *ast.Node {
	found := node
	node.ForEachChild(func(child *ast.Node) bool {
		if child.Pos() <= offset && offset < child.End() {
			found = m.innermost(child, offset)
		}
		return found != node
	})
	return found
}

func (m *mutator) visit(node *ast.Node) bool {
	switch node.Kind {
	case ast.KindIfStatement:
		m.guard(node.Expression())
	case ast.KindConditionalExpression:
		m.guard(node.AsConditionalExpression().Condition)
	case ast.KindBinaryExpression:
		m.binary(node.AsBinaryExpression())
	case ast.KindElementAccessExpression:
		if index := node.AsElementAccessExpression().ArgumentExpression; index.Kind != ast.KindStringLiteral {
			m.shift(index)
		}
	case ast.KindVariableDeclaration:
		if value := node.Initializer(); value != nil && (value.Kind == ast.KindNumericLiteral || ast.IsForStatement(node.Parent.Parent)) {
			m.shift(value)
		}
	case ast.KindBlock:
		m.swapNeighbours(node.StatementList().Nodes)
	}
	return node.ForEachChild(m.visit)
}

// guard forces a test both ways, since it may lead to the site or away from it. tsc sees through a plain `true`.
func (m *mutator) guard(test *ast.Node) {
	m.replace(dropGuard, test, "0 < 1")
	m.replace(dropGuard, test, "0 > 1")
	m.replace(flipGuard, test, "!("+m.text(test)+")")
}

func (m *mutator) binary(node *ast.BinaryExpression) {
	token := node.OperatorToken
	if other, ok := flipped[token.Kind]; ok {
		m.replace(flipGuard, token, other)
	}
	if other, ok := shifted[token.Kind]; ok {
		m.replace(shiftBound, token, other)
		m.shift(node.Right)
	}
	if token.Kind == ast.KindAmpersandAmpersandToken || token.Kind == ast.KindBarBarToken || token.Kind == ast.KindQuestionQuestionToken {
		m.replace(dropGuard, node.AsNode(), m.text(node.Left))
		m.replace(dropGuard, node.AsNode(), m.text(node.Right))
	}
}

func (m *mutator) shift(node *ast.Node) {
	m.replace(shiftBound, node, "(("+m.text(node)+") + 1)")
	m.replace(shiftBound, node, "(("+m.text(node)+") - 1)")
}

func (m *mutator) swapNeighbours(statements []*ast.Node) {
	for i := 1; i < len(statements); i++ {
		first, second := statements[i-1], statements[i]
		// Two declarations mostly commute or do not compile, and nothing runs after a return.
		if first.Kind == ast.KindVariableStatement && second.Kind == ast.KindVariableStatement || second.Kind == ast.KindReturnStatement {
			continue
		}
		between := m.file.Text()[first.End():m.start(second)]
		m.edits[reorder] = append(m.edits[reorder], Edit{m.start(first), second.End(), ";" + m.text(second) + ";" + between + m.text(first) + ";"})
	}
}

// insertWrites changes the site's operands, before its statement or before one that holds it.
func (m *mutator) insertWrites(site *ast.Node) {
	var writes []string
	add := func(forms []string, target *ast.Node) {
		if isPath(target) {
			for _, form := range forms {
				writes = append(writes, fmt.Sprintf(form, m.text(target)))
			}
		}
	}
	for node := site; node.Parent != nil && !ast.IsFunctionLike(node); node = node.Parent {
		switch node.Kind {
		case ast.KindElementAccessExpression:
			add(listWrites, node.Expression())
			add(numberWrites, node.AsElementAccessExpression().ArgumentExpression)
		case ast.KindNonNullExpression, ast.KindAsExpression:
			add(valueWrites, node.Expression())
		}
		if node.Parent.Kind == ast.KindBlock {
			for _, write := range writes {
				// The semicolon is for code that leaves its own out.
				m.edits[insertWrite] = append(m.edits[insertWrite], Edit{m.start(node), m.start(node), ";" + write + " "})
			}
		}
	}
}

// isPath reports whether an expression is a name, or a chain of members of one or of `this`.
func isPath(node *ast.Node) bool {
	if node.Kind == ast.KindPropertyAccessExpression {
		return node.Expression().Kind == ast.KindThisKeyword || isPath(node.Expression())
	}
	return ast.IsIdentifier(node)
}

func (m *mutator) start(node *ast.Node) int { return scanner.GetTokenPosOfNode(node, m.file, false) }

func (m *mutator) text(node *ast.Node) string { return m.file.Text()[m.start(node):node.End()] }

func (m *mutator) replace(by operator, node *ast.Node, text string) {
	m.edits[by] = append(m.edits[by], Edit{m.start(node), node.End(), text})
}

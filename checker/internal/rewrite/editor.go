package rewrite

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// layer orders the wrappers of one node, from the inside out.
type layer int

const (
	ownLayer     layer = iota // changes how the node itself is evaluated
	valueLayer                // tests its value
	operandLayer              // prepares it for its parent
	outerLayer
)

// wrapper is text before and after a range. The range is the node's, if there is one.
type wrapper struct {
	node        *ast.Node
	start, end  int
	open, close string
	layer       layer
}

// editor gathers changes in any order, and nests them properly.
type editor struct {
	text         string
	wrappers     []wrapper
	replacements []verdict.Edit
	// splits holds the `?.` links after which wrappers may open: see splitChain.
	splits map[*ast.Node]bool
	// terminated holds the statements that were given a semicolon.
	terminated map[*ast.Node]bool
	helpers
}

func newEditor(file *ast.SourceFile) *editor {
	return &editor{
		text: file.Text(), helpers: helpers{taken: file.Text()},
		splits: map[*ast.Node]bool{}, terminated: map[*ast.Node]bool{},
	}
}

func (e *editor) start(node *ast.Node) int { return scanner.SkipTrivia(e.text, node.Pos()) }

// source returns a node's text, with its white space made single spaces.
func (e *editor) source(node *ast.Node) string {
	return strings.Join(strings.Fields(e.text[e.start(node):node.End()]), " ")
}

// replace keeps the line breaks of the range, so that no other code changes line.
func (e *editor) replace(start, end int, text string) {
	breaks := strings.Map(func(r rune) rune {
		if strings.ContainsRune("\r\n\u2028\u2029", r) {
			return r
		}
		return -1
	}, e.text[start:end])
	e.replacements = append(e.replacements, verdict.Edit{Start: start, End: end, Text: text + breaks})
}

func (e *editor) replaceNode(node *ast.Node, text string) { e.replace(e.start(node), node.End(), text) }

func (e *editor) isReplaced(offset int) bool {
	return slices.ContainsFunc(e.replacements, func(r verdict.Edit) bool { return r.Start <= offset && offset < r.End })
}

// isRemoved reports whether a node lies in code that was erased.
func (e *editor) isRemoved(node *ast.Node) bool { return e.isReplaced(e.start(node)) }

// wrap makes an expression an argument of a call: open ends in the call's `(`, and close in its `)`.
// The caller has made sure that canWrap holds.
func (e *editor) wrap(node *ast.Node, layer layer, open, close string) {
	if ast.IsCommaExpression(node) {
		open, close = open+"(", ")"+close
	}
	if isInNewCallee(node) {
		open, close = "("+open, close+")"
	}
	e.surround(node, layer, open, close)
}

// surround puts any text around an expression.
func (e *editor) surround(node *ast.Node, layer layer, open, close string) {
	if isMidChain(node) {
		e.splitChain(node)
	}
	e.wrappers = append(e.wrappers, wrapper{node: node, end: node.End(), open: open, close: close, layer: layer})
	e.terminate(node)
}

// terminate adds a semicolon where a statement ended with the node, or the next line might continue our call.
func (e *editor) terminate(node *ast.Node) {
	for n := node; n != nil && n.End() == node.End(); n = n.Parent {
		switch n.Kind {
		case ast.KindExpressionStatement, ast.KindVariableStatement, ast.KindReturnStatement,
			ast.KindThrowStatement, ast.KindExportAssignment, ast.KindPropertyDeclaration:
			if !e.terminated[n] {
				e.terminated[n] = true
				e.wrappers = append(e.wrappers, wrapper{start: n.Pos(), end: n.End(), close: ";", layer: outerLayer})
			}
			return
		}
	}
}

// edits returns the changes in order, with a last one that appends the trailer.
func (e *editor) edits(trailer string) []verdict.Edit {
	for i, w := range e.wrappers {
		if w.node != nil {
			e.wrappers[i].start = e.opening(w.node)
		}
	}
	slices.SortStableFunc(e.wrappers, func(a, b wrapper) int { // inner first
		return cmp.Or(cmp.Compare(a.end-a.start, b.end-b.start), cmp.Compare(a.layer, b.layer))
	})
	// At one offset: the closings from the inside out, the openings from the outside in, then a replacement.
	var edits []verdict.Edit
	for _, w := range e.wrappers {
		edits = append(edits, verdict.Edit{Start: w.end, End: w.end, Text: w.close})
	}
	for _, w := range slices.Backward(e.wrappers) {
		edits = append(edits, verdict.Edit{Start: w.start, End: w.start, Text: w.open})
	}
	edits = append(edits, e.replacements...)
	edits = append(edits, verdict.Edit{Start: len(e.text), End: len(e.text), Text: trailer})
	edits = slices.DeleteFunc(edits, func(edit verdict.Edit) bool { return edit.Start == edit.End && edit.Text == "" })
	slices.SortStableFunc(edits, func(a, b verdict.Edit) int { return cmp.Compare(a.Start, b.Start) })
	for i, edit := range edits {
		// As in `return(x)!`, where a name would run into the keyword.
		if edit.Start > 0 && edit.Text != "" && isWordByte(e.text[edit.Start-1]) && isWordByte(edit.Text[0]) {
			edits[i].Text = " " + edit.Text
		}
	}
	return edits
}

func isWordByte(b byte) bool { return scanner.IsIdentifierPart(rune(b)) }

// quote writes a JavaScript string. JSON's escapes also keep out line separators and `</script>`.
func quote(text string) string {
	quoted, _ := json.Marshal(text) // a string always encodes
	return string(quoted)
}

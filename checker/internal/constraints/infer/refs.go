package infer

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/heap"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// NoteRef tells the heap who may empty the object of a read of `ref.current`.
func (x *Engine) NoteRef(read *ir.Instr, object *symbolic.Value) {
	if read.Name != "current" || read.Args[0].Op != ir.Load || read.Args[0].IsTemporary() {
		return
	}
	ref := read.Args[0].Var
	emptying, known := x.Fields.refs[ref]
	if !known {
		emptying = x.Fields.emptyingOf(ref)
		x.Fields.refs[ref] = emptying
	}
	if emptying != heap.AtAnyTime {
		x.Refs[object.Payload] = emptying
	}
}

// emptyingOf looks at all the uses of `const ref = useRef(...)`. It is AtAnyTime for any other variable.
func (g *Fields) emptyingOf(ref *ir.Var) heap.Emptying {
	if ref.Module || ref.Declaration == nil || ref.Declaration.Kind != ast.KindVariableDeclaration || ast.GetSourceFileOfNode(ref.Declaration) != g.File ||
		ref.Initializer() == nil || !g.callsReact(ref.Initializer(), "useRef") {
		return heap.AtAnyTime
	}
	emptying := heap.Never
	for _, use := range ref.Usage().References {
		switch read := use.Parent; {
		case read.Kind == ast.KindPropertyAccessExpression && read.Name().Text() == "current":
			if !g.mayEmpty(read) {
				continue
			}
			if writer := ir.Container(read); writer != ref.Owner && !g.isEffect(writer) && !g.isCleanup(writer) {
				return heap.AtAnyTime
			}
		case g.isDependency(use):
			continue
		case !isRefOfElement(use):
			return heap.AtAnyTime
		}
		emptying = heap.ByReact
	}
	if emptying == heap.ByReact && g.rendersAtOnce() {
		return heap.AtAnyTime
	}
	return emptying
}

// callsReact reports whether an expression is a call of one of some hooks.
func (g *Fields) callsReact(call *ast.Node, hooks ...string) bool {
	contract := g.Effects.DeclaredContract(call)
	return contract != nil && contract.Owner == "React" && slices.Contains(hooks, contract.Name)
}

// isEffect reports whether a function is one that only React can call.
func (g *Fields) isEffect(function *ast.Node) bool {
	return function.Kind == ast.KindArrowFunction && g.callsReact(function.Parent, "useEffect", "useLayoutEffect")
}

func (g *Fields) isCleanup(function *ast.Node) bool {
	return function.Kind == ast.KindArrowFunction && (function.Parent.Kind == ast.KindReturnStatement || function.Parent.Body() == function) &&
		g.isEffect(ast.GetContainingFunction(function))
}

func (g *Fields) isDependency(use *ast.Node) bool {
	list := use.Parent
	if list.Kind != ast.KindArrayLiteralExpression {
		return false
	}
	contract := g.Effects.DeclaredContract(list.Parent)
	return contract != nil && slices.Contains(contract.Compares, contract.NameAt(slices.Index(list.Parent.Arguments(), list)))
}

// isRefOfElement reports whether a use is `<div ref={use}>`. A component could write the ref when it liked.
func isRefOfElement(use *ast.Node) bool {
	attribute := use.Parent.Parent
	if use.Parent.Kind != ast.KindJsxExpression || attribute.Kind != ast.KindJsxAttribute || ir.TextOf(attribute.Name()) != "ref" {
		return false
	}
	tag := attribute.Parent.Parent.TagName()
	return ast.IsIdentifier(tag) && 'a' <= tag.Text()[0] && tag.Text()[0] <= 'z'
}

// rendersAtOnce reports whether the file may have React render in the middle of a call.
func (g *Fields) rendersAtOnce() bool {
	return strings.Contains(g.File.Text(), "flushSync") || len(g.Program.Index(g.File).Accesses["unmount"]) > 0
}

package sites

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// loadedType returns the type of a FileReader's `result` within its listener for "load", or nil.
// After "loadend" it may be null, since that follows an error too.
func (g *Finder) loadedType(read *ast.Node) *typing.Type {
	subject := ir.Innermost(read.Expression())
	isTarget := subject.Kind == ast.KindPropertyAccessExpression && slices.Contains([]string{"target", "currentTarget"}, subject.Name().Text())
	if !isTarget && !ast.IsIdentifier(subject) {
		return nil
	}
	for listener := ast.GetContainingFunction(read); listener != nil; listener = ast.GetContainingFunction(listener) {
		if !ast.IsFunctionExpressionOrArrowFunction(listener) || listener.Name() != nil {
			continue
		}
		object, event := g.subscription(listener)
		if event != "load" || !ast.IsIdentifier(object) {
			continue
		}
		if reader := g.Program.Variable(object); isTarget && ir.Container(subject) == listener && g.isOfOwnEvent(subject) || !isTarget && g.Program.Variable(subject) == reader {
			return g.typeReadBy(reader)
		}
	}
	return nil
}

// typeReadBy returns what a variable's new FileReader loads, if it is started only once. A second start, or `abort`, would clear its result.
func (g *Finder) typeReadBy(reader *ir.Var) *typing.Type {
	if reader == nil || reader.Module || reader.Declaration.Kind != ast.KindVariableDeclaration || !ast.IsVarConst(reader.Declaration) || reader.Initializer() == nil {
		return nil
	}
	if made := g.Effects.DeclaredContract(reader.Initializer()); made == nil || made.Owner != "FileReaderConstructor" {
		return nil
	}
	var start *ast.Node
	for _, use := range reader.Usage().References {
		member := use.Parent
		if member.Kind != ast.KindPropertyAccessExpression {
			return nil
		}
		switch name, isCalled := member.Name().Text(), ast.IsCallExpressionTarget(member, false, false); {
		case name == "result", name == "error", name == "readyState", strings.HasPrefix(name, "on") && ir.IsWritten(member):
		case isCalled && (name == "addEventListener" || name == "removeEventListener"):
		case isCalled && strings.HasPrefix(name, "readAs") && start == nil && g.Effects.DeclaredContract(member.Parent) != nil:
			start = member
		default:
			return nil
		}
	}
	if start == nil || mayRepeat(start, reader.Declaration) || g.restartsUnnamedReader() {
		return nil
	}
	if start.Name().Text() == "readAsArrayBuffer" {
		return g.libraryClass("ArrayBuffer")
	}
	return g.Types.GetStringType()
}

// restartsUnnamedReader reports whether the file starts or stops a FileReader that it may have from an event, as `event.target.abort()` does.
func (g *Finder) restartsUnnamedReader() bool {
	accesses, class := g.Program.Index(g.file).Accesses, g.libraryClass("FileReader")
	for _, name := range []string{"abort", "dispatchEvent", "readAsText", "readAsDataURL", "readAsArrayBuffer", "readAsBinaryString"} {
		for _, access := range accesses[name] {
			if t := g.Types.Subject(access); !typing.IsTop(t) && g.Types.GetNonNullableType(t) != class {
				continue
			}
			if !ast.IsAccessExpression(access) {
				return true
			}
			if v := g.Effects.VariableAt(access.Expression()); v == nil || v.Initializer() == nil || v.Initializer().Kind != ast.KindNewExpression {
				return true
			}
		}
	}
	return false
}

// mayRepeat reports whether a node may be reached twice for one run of a declaration.
func mayRepeat(node, declaration *ast.Node) bool {
	for ; !node.Contains(declaration); node = node.Parent {
		if ast.IsIterationStatement(node, false) || ast.IsFunctionLike(node) || ast.IsClassLike(node) {
			return true
		}
	}
	// `for (const reader = ...; ; )` keeps its variable.
	return ast.IsIterationStatement(node, false)
}

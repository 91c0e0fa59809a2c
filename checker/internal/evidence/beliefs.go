package evidence

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// expectedShort looks for code nearby that is ready for a member's list to be one element short of what a site takes for granted.
// One of the two is wrong. That does not go for an empty list, since most lists are that at first and then never again.
func (f *Finder) expectedShort(list *ir.Value, needed int) Result {
	if needed < 2 || list.Op != ir.GetField || list.Node.Kind != ast.KindPropertyAccessExpression || f.isTested(list.Node, "", contents) {
		return Result{}
	}
	member := typing.Declaration(f.Types.Property(list.Node, list.Name))
	if member == nil || member.Flags&ast.NodeFlagsAmbient != 0 {
		return Result{}
	}
	if f.isMadeWith(list.Arg(0), list.Name, needed) || f.isTestedByCallers(list.Node, contents) {
		return Result{}
	}
	for _, file := range f.neighbours(ast.GetSourceFileOfNode(list.Node)) {
		f.Effects.ConsultFile(file.AsNode())
		for _, read := range f.Program.Index(file).Accesses[list.Name] {
			if test := lengthTest(read, needed); test != nil && typing.Declaration(f.Types.Property(read, list.Name)) == member {
				text := fmt.Sprintf("this code expects `%s` to have fewer than %d elements at times", list.Name, needed)
				return Result{Class: verdict.Path, Chain: []Step{{test, text}}}
			}
		}
	}
	return Result{}
}

// isMadeWith reports whether a variable's object is made from a literal, at once or by a call, that gives a member enough elements.
func (f *Finder) isMadeWith(object *ir.Value, member string, needed int) bool {
	if object.Op != ir.Load || object.IsTemporary() || object.Var.Module || object.Var.Initializer() == nil {
		return false
	}
	made := []*ast.Node{ir.Innermost(object.Var.Initializer())}
	if ast.IsCallOrNewExpression(made[0]) {
		made = made[0].Arguments()
	}
	return slices.ContainsFunc(made, func(literal *ast.Node) bool {
		return literal.Kind == ast.KindObjectLiteralExpression && slices.ContainsFunc(literal.Properties(), func(property *ast.Node) bool {
			return ast.IsPropertyAssignment(property) && ast.IsIdentifier(property.Name()) && property.Name().Text() == member &&
				property.Initializer().Kind == ast.KindArrayLiteralExpression && len(property.Initializer().Elements()) >= needed
		})
	})
}

// neighbours returns a file, and those that declare the values which it imports.
func (f *Finder) neighbours(file *ast.SourceFile) (files []*ast.SourceFile) {
	for _, symbol := range file.AsNode().Locals() {
		if declaration := f.Program.DeclarationOf(symbol); declaration != nil && declaration.Flags&ast.NodeFlagsAmbient == 0 {
			if other := ast.GetSourceFileOfNode(declaration); other != file && !slices.Contains(files, other) {
				files = append(files, other)
			}
		}
	}
	slices.SortFunc(files, func(a, b *ast.SourceFile) int { return strings.Compare(a.FileName(), b.FileName()) })
	return append([]*ast.SourceFile{file}, files...)
}

// lengthTest returns the comparison by which a list is tested for having so many elements, or nil.
func lengthTest(list *ast.Node, needed int) *ast.Node {
	length := list.Parent
	if length.Kind != ast.KindPropertyAccessExpression || length.Name().Text() != "length" || !ast.IsBinaryExpression(length.Parent) {
		return nil
	}
	comparison := length.Parent.AsBinaryExpression()
	limit, isComparison := map[string]int{"<": needed, ">=": needed, "<=": needed - 1, ">": needed - 1, "===": needed - 1}[scanner.TokenToString(comparison.OperatorToken.Kind)]
	if isComparison && comparison.Right.Kind == ast.KindNumericLiteral && comparison.Right.Text() == strconv.Itoa(limit) {
		return length.Parent
	}
	return nil
}

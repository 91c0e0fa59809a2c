package component

import (
	"encoding/json"
	"path"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/core"
	"github.com/microsoft/typescript-go/rsc/parser"
	"github.com/microsoft/typescript-go/rsc/scanner"
	"github.com/microsoft/typescript-go/rsc/tspath"

	"github.com/rsc-verify/rsc/checker/internal/nesting"
)

// code is a parsed block. The offsets of its nodes are the component's.
type code struct {
	block
	text       string
	statements []*ast.Node
}

// parse returns nil if the block has a syntax error.
func parse(name, source string, b block) *code {
	// The last statement makes it a module, which may await.
	text := strings.Repeat(" ", b.start) + source[b.start:b.end] + "\n;export {}"
	if _, tooDeep := nesting.TooDeepToParse(text); tooDeep {
		return nil
	}
	name = "/script" + path.Ext(name)
	file := parser.ParseSourceFile(ast.SourceFileParseOptions{FileName: name, Path: tspath.Path(name)}, text, core.GetScriptKindFromFileName(name))
	if len(file.Diagnostics()) > 0 {
		return nil
	}
	c := &code{block: b, text: text}
	c.statements = slices.DeleteFunc(slices.Clone(file.Statements.Nodes), func(statement *ast.Node) bool { return c.spanOf(statement).start >= b.end })
	return c
}

// spanOf leaves out the comments before a node, and the semicolon that parse adds.
func (c *code) spanOf(node *ast.Node) span {
	start := scanner.SkipTrivia(c.text, node.Pos())
	return span{start, max(start, min(node.End(), c.end))}
}

func walk(node *ast.Node, visit func(*ast.Node)) {
	visit(node)
	node.ForEachChild(func(child *ast.Node) bool {
		walk(child, visit)
		return false
	})
}

func contains(node *ast.Node, matches func(*ast.Node) bool) bool {
	return matches(node) || node.ForEachChild(func(child *ast.Node) bool { return contains(child, matches) })
}

func (c *code) exportKeyword(statement *ast.Node) span {
	for _, modifier := range statement.ModifierNodes() {
		if at := c.spanOf(modifier); c.text[at.start:at.end] == "export" {
			return at
		}
	}
	return span{}
}

// binding is a name that a block gives a value at its top level.
type binding struct {
	name     string
	writable bool
}

func bindingsOf(statement *ast.Node) (bindings []binding) {
	switch statement.Kind {
	case ast.KindVariableStatement:
		list := statement.AsVariableStatement().DeclarationList
		for _, declaration := range list.AsVariableDeclarationList().Declarations.Nodes {
			for _, name := range namesIn(declaration.Name()) {
				bindings = append(bindings, binding{name, !ast.IsVarConst(list)})
			}
		}
	case ast.KindImportDeclaration:
		walk(statement, func(node *ast.Node) {
			if ast.IsIdentifier(node) && node.Parent.Name() == node && node.Parent.Parent.Kind != ast.KindImportAttributes && !ast.IsTypeOnlyImportOrExportDeclaration(node.Parent) {
				bindings = append(bindings, binding{name: node.Text()})
			}
		})
	case ast.KindFunctionDeclaration, ast.KindClassDeclaration, ast.KindEnumDeclaration:
		if statement.Name() != nil {
			bindings = append(bindings, binding{name: statement.Name().Text()})
		}
	}
	return bindings
}

// namesIn returns the names that a variable's name or pattern binds.
func namesIn(pattern *ast.Node) (names []string) {
	if pattern == nil {
		return nil
	}
	if ast.IsIdentifier(pattern) {
		return []string{pattern.Text()}
	}
	for _, element := range pattern.Elements() {
		names = append(names, namesIn(element.Name())...)
	}
	return names
}

// calleeOf spells what a call calls, as in `$derived.by`. It looks through casts.
func calleeOf(node *ast.Node) string {
	if node == nil {
		return ""
	}
	for ast.IsOuterExpression(node, ast.OEKAll) {
		node = node.Expression()
	}
	if !ast.IsCallExpression(node) {
		return ""
	}
	switch callee := node.Expression(); {
	case ast.IsIdentifier(callee):
		return callee.Text()
	case ast.IsPropertyAccessExpression(callee) && ast.IsIdentifier(callee.Expression()):
		return callee.Expression().Text() + "." + callee.Name().Text()
	}
	return ""
}

func quote(text string) string {
	quoted, _ := json.Marshal(text) // a string always encodes
	return string(quoted)
}

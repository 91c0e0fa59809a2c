package sites

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/dispatch"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// childless holds the elements that have no elements inside, by tag. An event that one hears is its own.
var childless = map[string]string{"input": "HTMLInputElement", "textarea": "HTMLTextAreaElement", "img": "HTMLImageElement"}

// eventTarget returns the type of `event.target` in a function that only listens to nodes, or nil.
func (g *Finder) eventTarget(read *ast.Node) *typing.Type {
	if read.Kind != ast.KindPropertyAccessExpression || read.Name().Text() != "target" || read.Expression().Kind != ast.KindIdentifier {
		return nil
	}
	event, function := g.Program.Variable(read.Expression()), ir.Container(read)
	if event == nil || event.Declaration.Parent != function || !ast.IsFunctionLike(function) || slices.Index(ir.Parameters(function), event.Declaration) != 0 || event.Usage().Reassigned ||
		event.Declaration.AsParameterDeclaration().DotDotDotToken != nil || slices.ContainsFunc(g.Program.Index(g.file).Accesses["target"], ir.IsWritten) || g.mayPauseBefore(read) {
		return nil
	}
	var classes []string
	for _, use := range g.usesOfFunction(function) {
		if !g.isListenerOf(use, "removeEventListener") {
			classes = append(classes, g.listenedTo(use))
		}
	}
	if len(classes) == 0 || slices.Contains(classes, "") {
		return nil
	}
	if classes = slices.Compact(classes); len(classes) > 1 {
		classes[0] = "Node"
	}
	if classes[0] == "Node" && g.Types.Member(g.Types.Of(read), "nodeType") != nil {
		return nil // its own type says more
	}
	if class := g.Types.GetGlobalSymbol(classes[0], ast.SymbolFlagsType, nil); class != nil && g.Types.IsLibrary(typing.Declaration(class)) {
		return g.Types.GetDeclaredTypeOfSymbol(class)
	}
	return nil
}

// mayPauseBefore reports whether an event may be over when a node is reached. One from a shadow tree has no target by then.
func (g *Finder) mayPauseBefore(node *ast.Node) bool {
	graph := g.values.Graph(ir.Container(node))
	if !graph.Async || graph.Generator {
		return graph.Generator
	}
	for v := range graph.Values {
		if (v.Op == ir.Suspend || v.Op == ir.Loop) && (v.Node == nil || v.Node.Pos() < node.End()) {
			return true
		}
	}
	return false
}

// usesOfFunction returns every expression that gives a function, or nil if other files may have some.
func (g *Finder) usesOfFunction(function *ast.Node) []*ast.Node {
	declaration := function
	if ast.IsExpression(function) {
		if function.Name() != nil {
			return nil
		}
		if declaration = function.Parent; declaration.Kind != ast.KindVariableDeclaration && declaration.Kind != ast.KindPropertyDeclaration {
			return []*ast.Node{function}
		}
	}
	if ast.IsClassElement(declaration) {
		if ast.IsAccessor(declaration) || !dispatch.IsPrivate(declaration) || ast.HasDecorators(declaration) || declaration.Name() == nil {
			return nil
		}
		_, accesses, complete := g.Effects.Family(declaration.Symbol())
		if !complete {
			return nil
		}
		return accesses
	}
	if declaration.Kind == ast.KindMethodDeclaration || declaration.Name() == nil || !ast.IsIdentifier(declaration.Name()) {
		return nil
	}
	if usage := g.Program.Declared(declaration).Usage(); !usage.Exported && !usage.Volatile {
		return usage.References
	}
	return nil
}

// listenedTo returns the class of the targets that an expression hears as a listener, or "". A node only hears itself and nodes inside it.
func (g *Finder) listenedTo(listener *ast.Node) string {
	if g.isListenerOf(listener, "addEventListener") {
		t := g.Types.GetNonNullableType(g.Types.Subject(listener.Parent.Expression()))
		if t.Symbol() == nil || !g.Types.IsLibrary(typing.Declaration(t.Symbol())) || g.Types.Member(t, "nodeType") == nil {
			return ""
		}
		for _, class := range childless {
			if t.Symbol().Name == class {
				return class
			}
		}
		return "Node"
	}
	attribute := listener.Parent.Parent
	if listener.Parent.Kind != ast.KindJsxExpression || attribute.Kind != ast.KindJsxAttribute || !strings.HasPrefix(ir.TextOf(attribute.Name()), "on") {
		return ""
	}
	if element := attribute.Parent.Parent; element.Kind == ast.KindJsxSelfClosingElement && ast.IsIdentifier(element.TagName()) && g.isMadeByPackage(element) {
		return childless[element.TagName().Text()]
	}
	return ""
}

// isMadeByPackage reports whether a JSX element goes to a framework, and not to a factory of the program's own.
func (g *Finder) isMadeByPackage(element *ast.Node) bool {
	declaration := typing.Declaration(g.Types.GetSymbolAtLocation(element.TagName()))
	return declaration != nil && g.Types.Program().IsSourceFileFromExternalLibrary(ast.GetSourceFileOfNode(declaration)) && g.Types.Program().Options().JsxFactory == ""
}

// isListenerOf reports whether an expression is the listener in a call of one of the DOM's methods.
func (g *Finder) isListenerOf(listener *ast.Node, method string) bool {
	call := listener.Parent
	if call.Kind != ast.KindCallExpression || call.Expression().Kind != ast.KindPropertyAccessExpression || slices.Index(call.Arguments(), listener) != 1 || ast.IsSpreadElement(call.Arguments()[0]) {
		return false
	}
	contract := g.Effects.DeclaredContract(call)
	return contract != nil && contract.Name == method && g.Types.IsLibrary(g.Types.GetResolvedSignature(call).Declaration())
}

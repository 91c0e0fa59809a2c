package sites

import (
	"maps"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// childless holds the elements that have no elements inside, by tag. An event that one hears is its own.
var childless = map[string]string{"input": "HTMLInputElement", "textarea": "HTMLTextAreaElement", "img": "HTMLImageElement"}

// solitary holds the targets that are no nodes, and to which no other's event bubbles.
var solitary = []string{"FileReader", "IDBRequest", "IDBOpenDBRequest", "XMLHttpRequest", "WebSocket", "EventSource", "Worker", "BroadcastChannel", "MessagePort"}

// HeardType returns the type that a read has because of what its function listens to, or nil.
func (g *Finder) HeardType(read *ast.Node) *typing.Type {
	if read.Kind != ast.KindPropertyAccessExpression {
		return nil
	}
	switch read.Name().Text() {
	case "target":
		return g.joinListeners(read, g.targetFor)
	case "currentTarget":
		return g.joinListeners(read, g.listenedTo)
	case "result":
		return g.loadedType(read)
	}
	return nil
}

// joinListeners returns the union of the types that a member of an event has for each use of its function, or nil if one has none.
func (g *Finder) joinListeners(read *ast.Node, typeFor func(listener *ast.Node) *typing.Type) *typing.Type {
	if !g.isOfOwnEvent(read) {
		return nil
	}
	var types []*typing.Type
	for _, use := range g.usesOfFunction(ir.Container(read)) {
		if !g.isListenerOf(use, "removeEventListener") {
			types = append(types, typeFor(use))
		}
	}
	if len(types) == 0 || slices.Contains(types, nil) {
		return nil
	}
	t := g.Types.Union(types)
	if t == g.libraryClass("Node") && g.Types.Member(g.Types.Of(read), "nodeType") != nil {
		return nil // its own type says more
	}
	return t
}

// isOfOwnEvent reports whether a read is of a member of its function's first argument, before that function has paused.
func (g *Finder) isOfOwnEvent(read *ast.Node) bool {
	if read.Expression().Kind != ast.KindIdentifier {
		return false
	}
	event, function := g.Program.Variable(read.Expression()), ir.Container(read)
	return event != nil && event.Declaration.Parent == function && ast.IsFunctionLike(function) && slices.Index(ir.Parameters(function), event.Declaration) == 0 && !event.Usage().Reassigned &&
		event.Declaration.AsParameterDeclaration().DotDotDotToken == nil && !slices.ContainsFunc(g.Program.Index(g.file).Accesses[read.Name().Text()], ir.IsWritten) && !g.mayPauseBefore(read)
}

// libraryClass returns the type that the library declares under a name, or nil.
func (g *Finder) libraryClass(name string) *typing.Type {
	if class := g.Types.GetGlobalSymbol(name, ast.SymbolFlagsType, nil); class != nil && g.Types.IsLibrary(typing.Declaration(class)) {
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
		if ast.IsAccessor(declaration) || !ir.IsPrivate(declaration) || ast.HasDecorators(declaration) || declaration.Name() == nil {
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

// subscription returns the object that an expression is made a listener of, by `addEventListener` or an `on...` property,
// and the event's name if it is spelled out. The object is nil for any other expression.
func (g *Finder) subscription(listener *ast.Node) (object *ast.Node, event string) {
	switch parent := listener.Parent; {
	case g.isListenerOf(listener, "addEventListener"):
		if name := parent.Arguments()[0]; ast.IsStringLiteralLike(name) {
			event = name.Text()
		}
		return parent.Expression().Expression(), event
	case ast.IsAssignmentExpression(parent, true) && parent.Parent.Kind == ast.KindExpressionStatement && parent.AsBinaryExpression().Left.Kind == ast.KindPropertyAccessExpression:
		handler := parent.AsBinaryExpression().Left
		name := handler.Name().Text()
		isRead := func(access *ast.Node) bool {
			return !ast.IsAssignmentExpression(access.Parent, true) || !ir.IsWritten(access)
		}
		if strings.HasPrefix(name, "on") && g.Types.IsLibrary(typing.Declaration(g.Types.Property(handler, name))) && !slices.ContainsFunc(g.Program.Index(g.file).Accesses[name], isRead) {
			return handler.Expression(), name[len("on"):]
		}
	}
	return nil, ""
}

// listenedTo returns the type of the object that an expression is made a listener of, if it is a class of the library.
func (g *Finder) listenedTo(listener *ast.Node) *typing.Type {
	object, _ := g.subscription(listener)
	if object == nil {
		return nil
	}
	t := g.Types.GetNonNullableType(g.Types.Of(object))
	if t.Symbol() == nil || t.Symbol().Flags&ast.SymbolFlagsVariable == 0 || !g.Types.IsLibrary(typing.Declaration(t.Symbol())) {
		return nil
	}
	return t
}

// targetFor returns the type of the targets that an expression hears as a listener, or nil. A node only hears itself and nodes inside it.
func (g *Finder) targetFor(listener *ast.Node) *typing.Type {
	if t := g.listenedTo(listener); t != nil {
		switch name := t.Symbol().Name; {
		case slices.Contains(solitary, name), slices.Contains(slices.Collect(maps.Values(childless)), name):
			return t
		case g.Types.Member(t, "nodeType") != nil:
			return g.libraryClass("Node")
		}
		return nil
	}
	attribute := listener.Parent.Parent
	if listener.Parent.Kind != ast.KindJsxExpression || attribute.Kind != ast.KindJsxAttribute || !strings.HasPrefix(ir.TextOf(attribute.Name()), "on") {
		return nil
	}
	if element := attribute.Parent.Parent; element.Kind == ast.KindJsxSelfClosingElement && ast.IsIdentifier(element.TagName()) && g.isMadeByPackage(element) {
		return g.libraryClass(childless[element.TagName().Text()])
	}
	return nil
}

// isMadeByPackage reports whether a JSX element goes to a framework, and not to a factory of the program's own.
func (g *Finder) isMadeByPackage(element *ast.Node) bool {
	declaration := typing.Declaration(g.Types.GetSymbolAtLocation(element.TagName()))
	return declaration != nil && g.Types.IsInPackage(declaration) && g.Types.Program().Options().JsxFactory == ""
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

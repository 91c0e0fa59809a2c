package hazards

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"
)

// symbolOf returns what an identifier or a named access refers to, through imports, or nil.
func (c *Checker) symbolOf(node *ast.Node) *ast.Symbol {
	var symbol *ast.Symbol
	switch {
	case node.Kind == ast.KindIdentifier:
		symbol = c.types.GetResolvedSymbol(node)
	case node.Kind == ast.KindPropertyAccessExpression:
		symbol = c.types.GetSymbolAtLocation(node)
	case node.Kind == ast.KindElementAccessExpression && keyOf(node) != element:
		symbol = c.property(c.typeOf(node.Expression()), keyOf(node))
	}
	if symbol != nil && symbol.ExportSymbol != nil {
		symbol = symbol.ExportSymbol
	}
	if symbol != nil && symbol.Flags&ast.SymbolFlagsAlias != 0 {
		symbol = c.types.SkipAlias(symbol)
	}
	return symbol
}

func (c *Checker) declarationOf(node *ast.Node) *ast.Node { return declarationOf(c.symbolOf(node)) }

func declarationOf(symbol *ast.Symbol) *ast.Node {
	switch {
	case symbol == nil:
		return nil
	case symbol.ValueDeclaration == nil && len(symbol.Declarations) > 0:
		return symbol.Declarations[0]
	}
	return symbol.ValueDeclaration
}

func (c *Checker) inLibrary(node *ast.Node) bool {
	if node == nil || node.Flags&ast.NodeFlagsAmbient == 0 {
		return false
	}
	return c.program.IsSourceFileDefaultLibrary(ast.GetSourceFileOfNode(node).Path())
}

// named returns the identifiers and named accesses under scope that are spelled name.
// An access is listed under its name with a dot before it.
func (c *Checker) named(scope *ast.Node, name string) []*ast.Node {
	index := c.names[scope]
	if index == nil {
		index = map[string][]*ast.Node{}
		var visit func(*ast.Node) bool
		visit = func(node *ast.Node) bool {
			switch {
			case node.Kind == ast.KindIdentifier && isReference(node):
				index[node.Text()] = append(index[node.Text()], node)
			case ast.IsAccessExpression(node):
				index["."+keyOf(node)] = append(index["."+keyOf(node)], node)
			case node.Kind == ast.KindBindingElement && node.Parent.Kind == ast.KindObjectBindingPattern:
				index["."+nameOf(node)] = append(index["."+nameOf(node)], node)
			}
			return !isType(node) && node.ForEachChild(visit)
		}
		scope.ForEachChild(visit)
		c.names[scope] = index
	}
	return index[name]
}

func isReference(identifier *ast.Node) bool {
	switch parent := identifier.Parent; parent.Kind {
	case ast.KindShorthandPropertyAssignment, ast.KindExportAssignment:
		return true
	case ast.KindExportSpecifier:
		return parent.PropertyNameOrName() == identifier && parent.Parent.Parent.ModuleSpecifier() == nil
	case ast.KindPropertyAccessExpression:
		return parent.Expression() == identifier
	case ast.KindExpressionWithTypeArguments:
		return ast.IsExpressionWithTypeArgumentsInClassExtendsClause(parent) || parent.Parent.Kind != ast.KindHeritageClause
	}
	return ast.IsExpressionNode(identifier) && (!ast.IsJsxTagName(identifier) || !scanner.IsIntrinsicJsxName(identifier.Text()))
}

// referencesTo returns the uses of a variable, function or class in its own file.
func (c *Checker) referencesTo(declaration *ast.Node) []*ast.Node {
	found, ok := c.references[declaration]
	if ok || declaration.Name() == nil {
		return found
	}
	symbol := c.types.GetMergedSymbol(declaration.Symbol())
	for _, use := range c.named(ownerOf(declaration), declaration.Name().Text()) {
		if use.Parent.Kind == ast.KindExportSpecifier {
			if ownerOf(declaration).Kind == ast.KindSourceFile {
				found = append(found, use)
			}
		} else if used := c.symbolOf(use); used != nil && (used == symbol || used.ValueDeclaration == declaration) {
			found = append(found, use)
		}
	}
	c.references[declaration] = found
	return found
}

// accessesTo returns the accesses and bindings in a member's own file that may name it.
func (c *Checker) accessesTo(member *ast.Node) (found []*ast.Node) {
	for _, access := range c.named(ast.GetSourceFileOfNode(member).AsNode(), "."+nameOf(member)) {
		var symbol *ast.Symbol
		if access.Kind == ast.KindBindingElement {
			symbol = c.property(c.types.GetTypeAtLocation(access.Parent), nameOf(member))
		} else {
			symbol = c.symbolOf(access)
		}
		if symbol == nil || slices.Contains(symbol.Declarations, member) {
			found = append(found, access)
		}
	}
	return found
}

func (c *Checker) isReassigned(variable *ast.Node) bool {
	if root := ast.GetRootDeclaration(variable); root.Kind == ast.KindVariableDeclaration && ast.IsVarConstLike(root) {
		return false
	}
	return slices.ContainsFunc(c.referencesTo(variable), func(use *ast.Node) bool { return writeTo(use) != nil })
}

// isExported reports whether other files can name a declaration.
func (c *Checker) isExported(declaration *ast.Node) bool {
	if ownerOf(declaration).Kind != ast.KindSourceFile {
		return false
	}
	return !ast.IsExternalOrCommonJSModule(ast.GetSourceFileOfNode(declaration)) || declaration.Flags&ast.NodeFlagsAmbient != 0 ||
		ast.GetCombinedModifierFlags(declaration)&ast.ModifierFlagsExport != 0 ||
		slices.ContainsFunc(c.referencesTo(declaration), func(use *ast.Node) bool { return use.Parent.Kind == ast.KindExportSpecifier })
}

// callersOf returns every call of a function, or false if some may not be seen.
func (c *Checker) callersOf(function *ast.Node) (calls []*ast.Node, ok bool) {
	var uses []*ast.Node
	switch holder := outermost(function).Parent; {
	case callOf(function) != nil:
		return []*ast.Node{callOf(function)}, true
	case function.Kind == ast.KindFunctionDeclaration && !c.isExported(function):
		uses = c.referencesTo(function)
	case function.Kind == ast.KindMethodDeclaration && isPrivate(function):
		uses = c.accessesTo(function)
	case function.Kind == ast.KindConstructor && holder.Kind == ast.KindClassDeclaration && (isPrivate(function) || !c.isExported(holder)):
		for _, use := range c.referencesTo(holder) {
			if !ast.IsAccessExpression(use.Parent) && operator(use.Parent) != ast.KindInstanceOfKeyword {
				uses = append(uses, use)
			}
		}
	case holder.Kind == ast.KindVariableDeclaration && ast.IsIdentifier(holder.Name()) && !c.isExported(holder) && function.Name() == nil:
		uses = c.referencesTo(holder)
	default:
		return nil, false
	}
	c.consult(ast.GetSourceFileOfNode(function).AsNode())
	for _, use := range uses {
		if callOf(use) == nil {
			return nil, false
		}
		calls = append(calls, callOf(use))
	}
	return calls, true
}

// implementation returns the declaration of a symbol that has code, or nil.
func implementation(symbol *ast.Symbol) *ast.Node {
	if symbol == nil {
		return nil
	}
	for _, declaration := range symbol.Declarations {
		if ast.IsFunctionLikeDeclaration(declaration) && declaration.Body() != nil {
			return declaration
		}
	}
	return nil
}

// functionIn returns the function that an expression certainly is, or nil.
func (c *Checker) functionIn(node *ast.Node) *ast.Node {
	for range maxAliases {
		if node = bare(node); ast.IsFunctionExpressionOrArrowFunction(node) {
			return node
		}
		if node.Kind != ast.KindIdentifier && node.Kind != ast.KindPropertyAccessExpression {
			return nil
		}
		symbol := c.symbolOf(node)
		declaration := declarationOf(symbol)
		if found := implementation(symbol); found != nil && !ast.IsAccessor(found) || declaration == nil {
			return found
		}
		switch declaration.Kind {
		case ast.KindVariableDeclaration, ast.KindPropertyDeclaration, ast.KindPropertyAssignment:
			if node = declaration.Initializer(); node == nil || isVariable(declaration) && c.isReassigned(declaration) {
				return nil
			}
			c.consult(declaration)
		default:
			return nil
		}
	}
	return nil
}

// maxAliases bounds a chain of constants that name each other.
const maxAliases = 8

// calleesOf returns the bodies that a call may run, and whether it may also run code that cannot be seen.
func (c *Checker) calleesOf(call *ast.Node) (bodies []*ast.Node, open bool) {
	callee := unwrap(call.Expression())
	declaration := c.signatureOf(call)
	if call.Kind == ast.KindNewExpression || callee.Kind == ast.KindSuperKeyword {
		if declaration == nil || declaration.Kind != ast.KindConstructor {
			return nil, declaration != nil || c.typeOf(callee).Symbol() == nil
		}
		found := implementation(declaration.Symbol())
		if found == nil {
			return nil, true
		}
		bodies = []*ast.Node{found}
	} else if found := c.functionIn(callee); found != nil {
		bodies = []*ast.Node{found}
	}
	open = bodies == nil
	if receiver := receiverOf(call); receiver != nil && receiver.Kind != ast.KindSuperKeyword {
		bodies = append(bodies, c.overridesOf(c.declarationOf(callee), receiver)...)
	}
	for _, body := range bodies {
		c.consult(body)
	}
	return bodies, open
}

// signatureOf returns the declaration of the signature that tsc chose for a call, or nil.
func (c *Checker) signatureOf(call *ast.Node) *ast.Node {
	if signature := c.types.GetResolvedSignature(call); signature != nil {
		return signature.Declaration()
	}
	return nil
}

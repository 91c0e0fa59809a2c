package ir

import "github.com/microsoft/typescript-go/rsc/ast"

// Index says where a file mentions each name.
type Index struct {
	// identifiers holds the names that may refer to variables and are not yet resolved.
	identifiers map[string][]*ast.Node
	references  map[*ast.Node][]*ast.Node
	// renamed holds the names that imports give, until they are resolved.
	renamed []string
	// Accesses holds, by property name, each `x.name`, `x["name"]` and destructuring of it.
	Accesses map[string][]*ast.Node
	// Members holds, by name, the members of classes and object literals.
	Members map[string][]*ast.Node
	// Sites holds each element access, cast and `!`.
	Sites []*ast.Node
	// PatternKeys holds each computed name in a destructuring.
	PatternKeys []*ast.Node
	// ThisUses holds each `this` that is used other than to name a property.
	ThisUses []*ast.Node
}

// Index scans a file, once.
func (p *Program) Index(file *ast.SourceFile) *Index {
	index := p.files[file]
	if index != nil {
		return index
	}
	index = &Index{
		identifiers: map[string][]*ast.Node{}, references: map[*ast.Node][]*ast.Node{},
		Accesses: map[string][]*ast.Node{}, Members: map[string][]*ast.Node{},
	}
	p.files[file] = index
	var visit func(*ast.Node) bool
	visit = func(node *ast.Node) bool {
		if node.Kind == ast.KindImportDeclaration {
			index.addImported(node)
		} else if !isErased(node) {
			index.add(node)
			node.ForEachChild(visit)
		}
		return false
	}
	if !file.IsDeclarationFile {
		file.AsNode().ForEachChild(visit)
	}
	return index
}

func (index *Index) addImported(node *ast.Node) bool {
	if node.Kind == ast.KindImportClause && node.Name() != nil || node.Kind == ast.KindImportSpecifier && node.PropertyName() != nil {
		index.renamed = append(index.renamed, node.Name().Text())
	}
	return node.ForEachChild(index.addImported)
}

func isErased(node *ast.Node) bool {
	switch node.Kind {
	case ast.KindInterfaceDeclaration, ast.KindTypeAliasDeclaration, ast.KindImportDeclaration, ast.KindTypeParameter:
		return true
	}
	return node.Kind >= ast.KindFirstTypeNode && node.Kind <= ast.KindLastTypeNode || node.Flags&ast.NodeFlagsAmbient != 0
}

func (index *Index) add(node *ast.Node) {
	byName := func(table map[string][]*ast.Node, name *ast.Node) {
		if name != nil && name.Kind == ast.KindComputedPropertyName {
			name = name.Expression()
		}
		if name != nil && (ast.IsMemberName(name) || ast.IsStringLiteralLike(name)) {
			table[name.Text()] = append(table[name.Text()], node)
		}
	}
	switch node.Kind {
	case ast.KindIdentifier:
		if mayReferToVariable(node) {
			byName(index.identifiers, node)
		}
	case ast.KindPropertyAccessExpression:
		byName(index.Accesses, node.Name())
	case ast.KindElementAccessExpression:
		index.Sites = append(index.Sites, node)
		if key := node.AsElementAccessExpression().ArgumentExpression; ast.IsStringLiteralLike(key) {
			byName(index.Accesses, key)
		}
	case ast.KindBindingElement:
		if node.Parent.Kind == ast.KindObjectBindingPattern {
			byName(index.Accesses, node.PropertyNameOrName())
		}
	case ast.KindPropertyAssignment, ast.KindShorthandPropertyAssignment:
		if ast.IsAssignmentTarget(node.Parent) {
			byName(index.Accesses, node.Name())
		} else {
			byName(index.Members, node.Name())
		}
	case ast.KindMethodDeclaration, ast.KindPropertyDeclaration, ast.KindGetAccessor, ast.KindSetAccessor:
		byName(index.Members, node.Name())
	case ast.KindParameter:
		if ast.IsParameterPropertyDeclaration(node, node.Parent) {
			byName(index.Members, node.Name())
		}
	case ast.KindAsExpression, ast.KindTypeAssertionExpression, ast.KindNonNullExpression:
		if !ast.IsConstAssertion(node) {
			index.Sites = append(index.Sites, node)
		}
	case ast.KindComputedPropertyName:
		if node.Parent.Kind == ast.KindBindingElement || node.Parent.Kind == ast.KindPropertyAssignment && ast.IsAssignmentTarget(node.Parent.Parent) {
			index.PatternKeys = append(index.PatternKeys, node)
		}
	case ast.KindThisKeyword:
		if node.Parent.Kind != ast.KindPropertyAccessExpression {
			index.ThisUses = append(index.ThisUses, node)
		}
	}
}

func mayReferToVariable(name *ast.Node) bool {
	parent := name.Parent
	switch parent.Kind {
	case ast.KindShorthandPropertyAssignment:
		return true
	case ast.KindExportSpecifier:
		return parent.PropertyNameOrName() == name
	case ast.KindBindingElement:
		return parent.Initializer() == name
	case ast.KindLabeledStatement, ast.KindBreakStatement, ast.KindContinueStatement, ast.KindJsxClosingElement, ast.KindJsxNamespacedName:
		return false
	}
	return parent.Name() != name
}

// ReferencesIn returns the identifiers in a file that refer to a variable, also through an import that renames it.
// A re-export may have given it other names, which the caller must list.
func (p *Program) ReferencesIn(file *ast.SourceFile, v *Var, names ...string) []*ast.Node {
	index := p.Index(file)
	for _, name := range append(append(index.renamed, v.Name), names...) {
		for _, identifier := range index.identifiers[name] {
			if target := p.declarationOf(identifier); target != nil {
				index.references[target] = append(index.references[target], identifier)
			}
		}
		delete(index.identifiers, name)
	}
	index.renamed = nil
	return index.references[v.Declaration]
}

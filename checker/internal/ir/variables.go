package ir

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// Var is a variable, a function's or class's name, or a temporary.
type Var struct {
	Name string
	// Declaration is nil for a temporary.
	Declaration *ast.Node
	// Owner is the node of the Func that declares it.
	Owner *ast.Node
	// Module says that it lives at the top of a module, a namespace or the global scope.
	Module bool

	program *Program
	usage   *Usage
}

// Usage is how a variable's file uses it.
type Usage struct {
	// References leaves out the declaration, and uses in types.
	References []*ast.Node
	// Reassigned says that it may hold more than one value in its life.
	Reassigned bool
	// Captured says that a function other than its owner uses it.
	Captured bool
	// Shared says that a call may change it.
	Shared bool
	// Exported says that other files can name it.
	Exported bool
	// Volatile says that it may be written in ways that the file does not show.
	Volatile bool
}

var temporary = &Usage{Reassigned: true}

// Usage scans the variable's file, once.
func (v *Var) Usage() *Usage {
	if v.usage != nil {
		return v.usage
	}
	declaration := v.Declaration
	u := &Usage{References: v.program.ReferencesIn(ast.GetSourceFileOfNode(declaration), v)}
	v.usage = u
	root := ast.GetRootDeclaration(declaration)
	isVariable := root.Kind == ast.KindVariableDeclaration && root.Parent.Kind != ast.KindCatchClause
	isVar := isVariable && root.Parent.Flags&ast.NodeFlagsBlockScoped == 0
	u.Reassigned = isVar || v.IsRedeclared()
	for _, reference := range u.References {
		written := ast.IsAssignmentTarget(reference) || isCastAssignmentTarget(reference)
		foreign := Container(reference) != v.Owner
		u.Reassigned = u.Reassigned || written
		u.Captured = u.Captured || foreign
		u.Shared = u.Shared || written && foreign
		u.Exported = u.Exported || reference.Parent.Kind == ast.KindExportSpecifier
	}
	if !u.Shared && u.Captured && !v.Module {
		u.Shared = v.changesWhileSuspended()
	}
	if v.Module {
		file := ast.GetSourceFileOfNode(declaration)
		global := !ast.IsExternalModule(file)
		marked := ast.GetCombinedModifierFlags(declaration)&ast.ModifierFlagsExport != 0
		ambient := declaration.Flags&ast.NodeFlagsAmbient != 0
		inNamespace := ast.FindAncestorKind(declaration, ast.KindModuleBlock) != nil
		u.Exported = u.Exported || global || marked || ambient
		u.Volatile = isVariable && !ast.IsVarConst(root) && (global || ambient || marked && inNamespace)
		u.Reassigned = u.Reassigned || u.Volatile
		u.Shared = u.Reassigned && (u.Captured || u.Exported)
	}
	return u
}

// changesWhileSuspended reports whether a variable's owner may write it in the middle of a closure that uses it: while
// that waits at an `await` or `yield`, or when it resumes the owner, which is a generator.
func (v *Var) changesWhileSuspended() bool {
	isGenerator := func(function *ast.Node) bool {
		return ast.IsFunctionLikeDeclaration(function) && function.BodyData().AsteriskToken != nil
	}
	references := v.usage.References
	return slices.ContainsFunc(references, IsWritten) && slices.ContainsFunc(references, func(reference *ast.Node) bool {
		closure := Container(reference)
		if closure == v.Owner || !isGenerator(v.Owner) && !isGenerator(closure) && !ast.HasSyntacticModifier(closure, ast.ModifierFlagsAsync) {
			return false
		}
		for outer := Container(closure); outer != nil && outer != v.Owner && outer != closure; outer = Container(outer) {
			closure = outer
		}
		return !v.SettledBefore(closure)
	})
}

// IsRedeclared reports whether a `var` statement shares the name of this one.
func (v *Var) IsRedeclared() bool {
	symbol := v.Declaration.Symbol()
	if symbol == nil {
		return false
	}
	for _, other := range symbol.Declarations {
		if other != v.Declaration && ast.GetRootDeclaration(other).Kind == ast.KindVariableDeclaration {
			return true
		}
	}
	return false
}

func isCastAssignmentTarget(node *ast.Node) bool {
	outer := Outermost(node)
	return outer != node && ast.IsAssignmentTarget(outer)
}

// IsWritten reports whether an identifier or access is assigned to or deleted.
func IsWritten(node *ast.Node) bool {
	outer := Outermost(node)
	return ast.IsAssignmentTarget(outer) || outer.Parent.Kind == ast.KindDeleteExpression
}

// Initializer returns the only value that the variable ever has, if its declaration shows it.
// For a function or class, that is the declaration itself.
func (v *Var) Initializer() *ast.Node {
	if v.Declaration == nil || v.Declaration.Flags&ast.NodeFlagsAmbient != 0 || v.Usage().Reassigned {
		return nil
	}
	switch v.Declaration.Kind {
	case ast.KindFunctionDeclaration, ast.KindFunctionExpression, ast.KindClassDeclaration, ast.KindClassExpression:
		return v.Declaration
	case ast.KindVariableDeclaration:
		return v.Declaration.Initializer()
	}
	return nil
}

// Variable returns the variable that an identifier refers to, through imports, or nil.
func (p *Program) Variable(identifier *ast.Node) *Var {
	return p.Declared(p.declarationOf(identifier))
}

// Declared returns the variable that a declaration introduces, or nil.
func (p *Program) Declared(declaration *ast.Node) *Var {
	if declaration == nil {
		return nil
	}
	v := p.vars[declaration]
	if v == nil {
		v = &Var{Declaration: declaration, Owner: Container(declaration), program: p}
		if name := declaration.Name(); name != nil && name.Kind == ast.KindIdentifier {
			v.Name = name.Text()
		}
		switch root := ast.GetRootDeclaration(declaration); root.Kind {
		case ast.KindVariableDeclaration:
			v.Module = isModuleVariable(root) ||
				v.Owner.Kind == ast.KindSourceFile && root.Parent.Kind == ast.KindVariableDeclarationList && root.Parent.Flags&ast.NodeFlagsBlockScoped == 0
		case ast.KindFunctionExpression:
			v.Owner = declaration
		default:
			v.Module = isModuleScope(root.Parent)
		}
		p.vars[declaration] = v
	}
	return v
}

func (p *Program) declarationOf(identifier *ast.Node) *ast.Node {
	var symbol *ast.Symbol
	switch parent := identifier.Parent; {
	case parent.Kind == ast.KindExportSpecifier:
		symbol = p.names.GetExportSpecifierLocalTargetSymbol(parent)
	case parent.Kind == ast.KindExportAssignment, parent.Kind == ast.KindQualifiedName, parent.Kind == ast.KindImportEqualsDeclaration,
		ast.IsJsxTagName(identifier):
		symbol = p.names.ResolveName(identifier.Text(), identifier, ast.SymbolFlagsValue|ast.SymbolFlagsExportValue, false)
	case ast.IsDeclarationName(identifier) && parent.Kind != ast.KindShorthandPropertyAssignment:
		symbol = parent.Symbol()
	default:
		symbol = p.names.GetResolvedSymbol(identifier)
	}
	return p.DeclarationOf(symbol)
}

// DeclarationOf returns the declaration that gives a variable's, function's or class's symbol its value, or nil.
func (p *Program) DeclarationOf(symbol *ast.Symbol) *ast.Node {
	if symbol == nil {
		return nil
	}
	if symbol.ExportSymbol != nil {
		symbol = symbol.ExportSymbol
	}
	if symbol.Flags&ast.SymbolFlagsAlias != 0 && symbol.Flags&ast.SymbolFlagsValue == 0 {
		target := p.names.GetAliasedSymbol(symbol)
		// `export default x` copies a value. If x can change, the import is not that variable.
		if variable := target.ValueDeclaration; target.Flags&ast.SymbolFlagsVariable != 0 && variable != nil && variable.Flags&ast.NodeFlagsAmbient == 0 &&
			!ast.IsVarConst(ast.GetRootDeclaration(variable)) && p.DefaultExport(symbol) != nil {
			return nil
		}
		symbol = target
	}
	if symbol.Flags&(ast.SymbolFlagsVariable|ast.SymbolFlagsFunction|ast.SymbolFlagsClass) == 0 {
		return nil
	}
	if symbol.Flags&ast.SymbolFlagsFunction != 0 {
		for _, declaration := range symbol.Declarations {
			if declaration.Body() != nil && declaration.Kind != ast.KindModuleDeclaration {
				return declaration
			}
		}
	}
	return symbol.ValueDeclaration
}

// Member returns the variable that a member is, if an access or a pattern certainly reads it from the module or
// namespace that declares it. Any other object may have that module's type. What is only declared is taken at its word.
func (p *Program) Member(access *ast.Node, member *ast.Symbol) *Var {
	declaration, object := p.DeclarationOf(member), ObjectOf(access)
	if declaration == nil {
		return nil
	}
	if access.Kind == ast.KindBindingElement && access.Parent.Parent.Kind == ast.KindVariableDeclaration {
		object = access.Parent.Parent.Initializer()
	}
	if declaration.Flags&ast.NodeFlagsAmbient == 0 && !p.isNamespace(object) {
		return nil
	}
	return p.Declared(declaration)
}

// isNamespace reports whether an expression is a module, a namespace or the global object, perhaps under a constant's name.
func (p *Program) isNamespace(node *ast.Node) bool {
	for range maxReexports {
		if node == nil {
			break
		}
		if node = Innermost(node); node.Kind == ast.KindAwaitExpression {
			return ast.IsImportCall(Innermost(node.Expression()))
		}
		if !ast.IsIdentifier(node) && !ast.IsPropertyAccessExpression(node) {
			break
		}
		symbol := p.names.GetSymbolAtLocation(node)
		if symbol == nil {
			break
		}
		switch declaration := p.DeclarationOf(symbol); {
		case p.names.SkipAlias(symbol).Flags&ast.SymbolFlagsValueModule != 0 && ast.IsIdentifier(node):
			return true
		case p.names.SkipAlias(symbol).Flags&ast.SymbolFlagsValueModule != 0:
			node = node.Expression()
		case declaration == nil || !ast.IsIdentifier(node):
			return false
		case declaration.Flags&ast.NodeFlagsAmbient != 0:
			return true // `window`
		case declaration.Kind != ast.KindVariableDeclaration || !ast.IsVarConst(declaration) || ast.GetSourceFileOfNode(declaration) != ast.GetSourceFileOfNode(node):
			return false
		default:
			node = declaration.Initializer()
		}
	}
	return false
}

// maxReexports bounds a chain of imports, which may run in a circle in a program with type errors.
const maxReexports = 64

// DefaultExport returns the `export default value` that an import's symbol leads to, or nil.
func (p *Program) DefaultExport(symbol *ast.Symbol) *ast.Node {
	for range maxReexports {
		if symbol == nil || len(symbol.Declarations) == 0 {
			break
		}
		if declaration := symbol.Declarations[0]; declaration.Kind == ast.KindExportAssignment {
			return declaration
		}
		if symbol.Flags&ast.SymbolFlagsAlias == 0 {
			break
		}
		symbol = p.names.GetImmediateAliasedSymbol(symbol)
	}
	return nil
}

// SettledBefore reports whether a reassigned variable can no longer change once the closure is made.
func (v *Var) SettledBefore(closure *ast.Node) bool {
	root := ast.GetRootDeclaration(v.Declaration)
	if v.Usage().Shared || closure.Kind == ast.KindFunctionDeclaration ||
		root.Kind != ast.KindParameter && root.Parent.Flags&ast.NodeFlagsLet == 0 || v.IsRedeclared() {
		return false
	}
	// A loop between the declaration and the closure may run any write again.
	earliest := closure
	var declaringLoop *ast.Node
	for node := closure.Parent; node != nil && node != v.Owner; node = node.Parent {
		switch {
		case !ast.IsIterationStatement(node, false):
		case node.Pos() > root.Pos():
			earliest = node
		case root.Parent.Parent == node && node.Kind == ast.KindForStatement:
			declaringLoop = node
		}
	}
	if declaringLoop != nil && closure.Pos() < declaringLoop.Statement().Pos() {
		return false
	}
	for _, reference := range v.Usage().References {
		if IsWritten(reference) && enclosingStatement(reference).End() > earliest.Pos() &&
			(declaringLoop == nil || reference.Pos() >= declaringLoop.Statement().Pos()) {
			return false
		}
	}
	return true
}

func enclosingStatement(node *ast.Node) *ast.Node {
	for node.Parent != nil && !ast.IsStatement(node) {
		node = node.Parent
	}
	return node
}

package initialization

import (
	"fmt"
	"path"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// order runs a module or a function, and finds the uses of declarations that it has not reached.
// Whether one has been reached does not depend on the path, so the walker's own set only says what is reachable.
type order struct {
	*walker
	owner *ast.Node
	// position is how far the owner's own code has got. From end on, all is initialized.
	position, end int
	// reached holds the variables, classes and static fields that have their values.
	reached, reported map[*ast.Node]bool
	// defining holds the classes whose static members are running. Only code inside one can name it yet.
	defining map[*ast.Node]bool
	// cycle holds the files of the module's import cycle. For one that may run later, it gives a file to import first for that.
	cycle map[*ast.SourceFile]*ast.SourceFile
}

// checkHoisting checks the order in a function, if a closure may run before a variable that it uses exists.
func (c *checker) checkHoisting(declaration *ast.Node) {
	if owner := c.Program.Declared(declaration).Owner; !c.ordered[owner] && c.mayBeUsedEarly(declaration) {
		c.checkOrder(owner)
	}
}

// mayBeUsedEarly reports whether a closure that uses a variable or class may be called before that has its value.
func (c *checker) mayBeUsedEarly(declaration *ast.Node) bool {
	v, root := c.Program.Declared(declaration), ast.GetRootDeclaration(declaration)
	if root.Kind == ast.KindParameter {
		return isAfterDefault(root) && slices.ContainsFunc(v.Usage().References, func(reference *ast.Node) bool { return reference.Pos() < root.End() })
	}
	// Nothing runs between the making of `const retry = () => retry()` and its declaration.
	isFunction := root == declaration && root.Kind == ast.KindVariableDeclaration && root.Initializer() != nil && ast.IsFunctionExpressionOrArrowFunction(root.Initializer())
	return isLexical(declaration) && slices.ContainsFunc(v.Usage().References, func(reference *ast.Node) bool {
		return ir.Container(reference) != v.Owner && (!isFunction || !root.Contains(reference)) && (reference.Pos() < root.End() || ast.FindAncestor(reference, func(outer *ast.Node) bool {
			return outer == v.Owner || ast.IsFunctionDeclaration(outer) && ir.Container(outer) == v.Owner
		}) != v.Owner)
	})
}

// lastAtRisk returns where the last declaration ends that a function's or module's code could use too early, or 0.
func (c *checker) lastAtRisk(owner *ast.Node) (end int) {
	var visit func(node *ast.Node) bool
	visit = func(node *ast.Node) bool {
		switch {
		case ast.IsFunctionLike(node), node.Flags&ast.NodeFlagsAmbient != 0:
			return false
		case ast.IsClassLike(node) && slices.ContainsFunc(node.Members(), ast.IsStatic), isExpando(node) && node.Symbol() != nil,
			node.Kind == ast.KindEnumDeclaration, node.Kind == ast.KindModuleDeclaration,
			(node.Kind == ast.KindClassDeclaration || isVariable(node) || isAfterDefault(node) && ast.IsIdentifier(node.Name())) && c.mayBeUsedEarly(node):
			end = max(end, ast.GetRootDeclaration(node).End())
		}
		return node.ForEachChild(visit)
	}
	owner.ForEachChild(visit)
	return end
}

func isVariable(node *ast.Node) bool {
	return (node.Kind == ast.KindVariableDeclaration || node.Kind == ast.KindBindingElement) && node.Name() != nil && ast.IsIdentifier(node.Name())
}

// isAfterDefault reports whether a node is a parameter that a default is evaluated before, or may be.
func isAfterDefault(node *ast.Node) bool {
	return node.Kind == ast.KindParameter && node.Parent.Body() != nil && slices.ContainsFunc(node.Parent.Parameters(), func(other *ast.Node) bool {
		return other.Pos() <= node.Pos() && (other.Initializer() != nil || ast.IsBindingPattern(other.Name()))
	})
}

// checkClause checks a declaration that stands in a clause of a `switch`. The other clauses can name it, and can run without it.
func (c *checker) checkClause(declaration *ast.Node) {
	statement := ast.FindAncestor(declaration, ast.IsStatement)
	if statement == nil || !isLexical(declaration) || statement.Parent.Kind != ast.KindCaseClause && statement.Parent.Kind != ast.KindDefaultClause ||
		statement.Kind != ast.KindVariableStatement && statement != declaration {
		return
	}
	references := c.Program.Declared(declaration).Usage().References
	if i := slices.IndexFunc(references, func(reference *ast.Node) bool { return !statement.Parent.Contains(reference) }); i >= 0 {
		c.fail(references[i], "`"+references[i].Text()+"` may be used before it is initialized", "declare it before the `switch`",
			note(declaration, "it is declared in another clause, which need not have run"))
	}
}

// isLexical reports whether a declaration has no value until it is reached, unlike a function or a parameter.
func isLexical(declaration *ast.Node) bool {
	root := ast.GetRootDeclaration(declaration)
	return root.Kind == ast.KindClassDeclaration || root.Kind == ast.KindVariableDeclaration && root.Parent.Flags&ast.NodeFlagsBlockScoped != 0
}

func (c *checker) checkOrder(owner *ast.Node) {
	if c.ordered[owner] {
		return
	}
	c.ordered[owner] = true
	o := &order{owner: owner, reached: map[*ast.Node]bool{}, reported: map[*ast.Node]bool{}, defining: map[*ast.Node]bool{}, cycle: map[*ast.SourceFile]*ast.SourceFile{}}
	if owner.Kind == ast.KindSourceFile {
		for _, files := range c.Dispatch.Modules().Orders(c.file) {
			own := slices.Index(files, c.file)
			for i, file := range files {
				if first, known := o.cycle[file]; i > own && first == nil {
					o.cycle[file] = files[len(files)-1]
				} else if !known {
					o.cycle[file] = nil
				}
			}
		}
	}
	if o.end = owner.End(); len(o.cycle) == 0 && !ast.IsClassLike(owner) {
		o.end = c.lastAtRisk(owner)
	}
	if o.end == 0 {
		return
	}
	o.walker = c.newWalker(pending{owner}, hooks{sees: o.mayNameUnreached, observe: o.watch, callbacks: tooLate, tooLarge: func(site *ast.Node) {
		if !o.reported[site] && ast.GetSourceFileOfNode(site) == c.file {
			o.reported[site] = true
			c.fail(site, "this is too large to follow, so it may use a declaration before that is initialized", "make this call after the last declaration")
		}
	}})
	o.invoke(&task{referent: referent{function: owner}}, nil, true)
}

func (o *order) mayNameUnreached(function *ast.Node) bool {
	// A method has no receiver before its class exists.
	if class := function.Parent; class != nil && class.Kind == ast.KindClassDeclaration && o.isUnreached(class) {
		return false
	}
	_, inCycle := o.cycle[ast.GetSourceFileOfNode(function)]
	return inCycle || ast.IsNodeDescendantOf(function, o.owner)
}

func (o *order) watch(in *ir.Instr) {
	isOwn := o.top() == o.root
	if isOwn && in.Node != nil && in.Op != ir.Closure && in.Node.Kind != ast.KindFunctionDeclaration {
		if o.position = in.Node.Pos(); o.position >= o.end && (in.Op == ir.Call || in.Op == ir.New) {
			o.now = nil
		}
	}
	switch in.Op {
	case ir.Declare:
		o.reached[in.Var.Declaration] = o.reached[in.Var.Declaration] || isOwn
		delete(o.defining, in.Var.Declaration)
	case ir.Class:
		o.reached[in.Node], o.defining[in.Node] = true, in.Node.Kind == ast.KindClassDeclaration && len(in.Node.Decorators()) == 0
	case ir.Load, ir.Store:
		// tsc reports a use in the owner's own code.
		if in.Node != nil && ast.IsIdentifier(in.Node) && (!isOwn || in.Var.Owner != o.owner) {
			o.use(in.Node, in.Var.Declaration)
			o.useImport(in.Node)
		}
	case ir.Opaque:
		if in.Node != nil && ast.IsIdentifier(in.Node) {
			o.useImport(in.Node)
			o.useContainer(in.Node, o.Types.GetResolvedSymbol(in.Node))
		}
	case ir.GetField, ir.SetField, ir.GetIndex, ir.SetIndex:
		o.useMember(in)
	case ir.Return:
		// An early return leaves the declarations after it without values for good, and its caller may call the result.
		if result := o.value(in.Args[0]); isOwn && in.Source != nil {
			o.mayInvoke(slices.Concat(result, result.contents()), in.Source)
		}
	}
}

// useImport checks a default import, which `export default value` fills when it is reached.
func (o *order) useImport(name *ast.Node) {
	if len(o.cycle) > 0 {
		o.use(name, o.Program.DefaultExport(o.Types.GetResolvedSymbol(name)))
	}
}

// useContainer checks the use of an enum or a namespace. esbuild puts a constant member's value in its place.
func (o *order) useContainer(node *ast.Node, symbol *ast.Symbol) {
	if symbol == nil || ast.IsPropertyAccessExpression(node.Parent) && o.Types.Constant(o.Types.Property(node.Parent, "")) != nil {
		return
	}
	if symbol = o.Types.GetExportSymbolOfSymbol(o.Types.SkipAlias(symbol)); symbol.Flags&(ast.SymbolFlagsEnum|ast.SymbolFlagsValueModule) != 0 {
		o.use(node, symbol.ValueDeclaration)
	}
}

func (o *order) useMember(in *ir.Instr) {
	name, isWrite := nameOf(in), in.Op == ir.SetField || in.Op == ir.SetIndex
	if name == "" {
		return
	}
	symbol := o.Types.Property(in.Node, name)
	if symbol == nil {
		return
	}
	declaration := symbol.ValueDeclaration
	for _, a := range o.stack {
		running := a.fn.Node
		if running.Kind != ast.KindPropertyDeclaration && running.Kind != ast.KindClassStaticBlockDeclaration || declaration == nil {
			continue
		}
		if declaration.Parent == running.Parent && ast.IsStatic(declaration) && isInstalledAfter(declaration, running) && in.Node != declaration {
			o.use(in.Node, declaration)
		} else if field := o.staticBehind(in, declaration, running.Parent); field != nil {
			declaration = field
		}
	}
	switch {
	case declaration == nil || declaration.Kind != ast.KindPropertyDeclaration && !isExpando(declaration):
		if !isWrite && symbol.Flags&(ast.SymbolFlagsProperty|ast.SymbolFlagsMethod|ast.SymbolFlagsAccessor) == 0 {
			o.use(in.Node, o.Program.DeclarationOf(symbol))
			o.useContainer(in.Node, symbol)
		}
	case isWrite:
		o.reached[declaration] = true
	case (isExpando(declaration) || ast.IsStatic(declaration) && declaration.Initializer() != nil) && !o.isTolerated(in.Node):
		o.use(in.Node, declaration)
	}
}

// staticBehind returns the static field of a class that a read of an interface's member may find, or nil.
func (o *order) staticBehind(read *ir.Instr, member, class *ast.Node) *ast.Node {
	if member.Kind != ast.KindPropertySignature || read.Op != ir.GetField && read.Op != ir.GetIndex || o.Types.IsLibrary(member) || o.admitsUndefined(member) {
		return nil
	}
	statics, subject := o.Types.GetTypeOfSymbol(class.Symbol()), o.Types.Subject(read.Node)
	if subject == nil || !o.Types.IsTypeAssignableTo(statics, o.Types.Constraint(subject)) {
		return nil
	}
	// Only code that is handed the class can have it under another type.
	if !slices.ContainsFunc(class.Members(), func(other *ast.Node) bool { return ast.IsStatic(other) && handsOn(other, class) }) {
		return nil
	}
	return typing.Declaration(o.Types.Member(statics, nameOf(read)))
}

// handsOn reports whether static code uses its class for more than a member or `new`.
func handsOn(node, class *ast.Node) bool {
	if node.Kind == ast.KindThisKeyword || ast.IsIdentifier(node) && class.Name() != nil && node.Text() == class.Name().Text() {
		use := ir.Outermost(node)
		return !ast.IsAccessExpression(use.Parent) && (use.Parent.Kind != ast.KindNewExpression || use.Parent.Expression() != use) || use != node
	}
	return !ast.IsTypeNode(node) && node.ForEachChild(func(child *ast.Node) bool { return handsOn(child, class) })
}

// isExpando reports whether a declaration is an assignment that gives a function a property: `parse.cache = new Map()`.
func isExpando(declaration *ast.Node) bool { return declaration.Kind == ast.KindBinaryExpression }

func (o *order) isUnreached(declaration *ast.Node) bool {
	if declaration.Flags&ast.NodeFlagsAmbient != 0 || declaration.Kind == ast.KindSourceFile {
		return false
	}
	file, inNamespace := ast.GetSourceFileOfNode(declaration), declaration.Parent.Kind == ast.KindModuleBlock
	switch {
	case declaration.Kind == ast.KindPropertyDeclaration:
		return o.reached[declaration.Parent] && !o.reached[declaration]
	case declaration.Kind == ast.KindFunctionDeclaration && !inNamespace:
		return false
	case file != o.file:
		return o.cycle[file] != nil && ir.Container(declaration).Kind == ast.KindSourceFile
	case ir.Container(declaration) != o.owner:
		return false
	case declaration.Kind == ast.KindFunctionDeclaration:
		// It is hoisted within its block.
		return o.position < declaration.Parent.Pos()
	case declaration.Kind == ast.KindEnumDeclaration, declaration.Kind == ast.KindModuleDeclaration, declaration.Kind == ast.KindExportAssignment:
		return o.position < declaration.Pos()
	}
	return (isLexical(declaration) || isExpando(declaration) || ast.IsPartOfParameterDeclaration(declaration)) && !o.reached[declaration]
}

func (o *order) use(node, declaration *ast.Node) {
	if declaration == nil || o.reported[declaration] || !o.isUnreached(declaration) && (!o.defining[declaration] || ast.IsNodeDescendantOf(node, declaration)) {
		return
	}
	site := o.site(node)
	if ast.GetSourceFileOfNode(site) != o.file || o.reported[site] {
		return
	}
	o.reported[declaration], o.reported[site] = true, true
	file, name := ast.GetSourceFileOfNode(declaration), node
	if ast.IsPropertyAccessExpression(node) || node.Kind == ast.KindBindingElement && ast.IsIdentifier(node.Name()) {
		name = node.Name()
	}
	subject := "`" + ast.GetSourceFileOfNode(name).Text()[verdict.SpanOf(name).Start:name.End()] + "`"
	message := subject + " may be used before it is initialized"
	if site != node {
		message = "this may use " + subject + " before it is initialized"
	}
	notes, help := []verdict.Note{note(node, "it is used here"), note(declaration, "it gets its value here, which comes later")}, "move the declaration above this, or run this later"
	if first := o.cycle[file]; first != nil && declaration.Kind != ast.KindPropertyDeclaration {
		notes[1] = note(declaration, "it gets its value here, but %s", whyLater(file, first))
		help = "break the import cycle, or use it in a function that is called later"
	}
	o.fail(site, message, help, notes...)
}

func whyLater(file, first *ast.SourceFile) string {
	if file == first {
		return "when this module is imported first, its imports lead back and run before it"
	}
	return fmt.Sprintf("the two modules are in an import cycle, and this one runs later when %s is imported first", path.Base(first.FileName()))
}

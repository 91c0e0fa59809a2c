package ir

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
)

// Program lowers functions on demand. It uses the type checker only to resolve names.
type Program struct {
	names *checker.Checker
	// funcs holds the functions that were lately asked for, with size instructions in all, and older those before them.
	funcs, older map[*ast.Node]*Func
	size         int
	vars         map[*ast.Node]*Var
	files        map[*ast.SourceFile]*Index
}

// NewProgram returns an empty program.
func NewProgram(names *checker.Checker) *Program {
	return &Program{names: names, funcs: map[*ast.Node]*Func{}, vars: map[*ast.Node]*Var{}, files: map[*ast.SourceFile]*Index{}}
}

// Func lowers a node of one of the kinds that Func.Node lists.
func (p *Program) Func(node *ast.Node) *Func {
	f := p.funcs[node]
	if f == nil {
		if f = p.older[node]; f == nil {
			f = p.lower(node)
		}
		p.funcs[node], p.size = f, p.size+f.Size
	}
	return f
}

// maxKept is how many instructions are kept for the next file, which often calls the same functions.
const maxKept = 60_000

// Forget drops lowered functions, but for the latest. They are large to keep.
func (p *Program) Forget() {
	if p.size > maxKept {
		if p.older = nil; p.size < 3*maxKept {
			p.older = p.funcs
		}
		p.funcs, p.size = map[*ast.Node]*Func{}, 0
	}
}

// ForgetAll drops the latest too. One section of a large file seldom calls what the one before did.
func (p *Program) ForgetAll() { p.funcs, p.older, p.size = map[*ast.Node]*Func{}, nil, 0 }

// Captures returns the variables of enclosing functions that f, or a function in it, uses, and
// whether it uses their `this`. Module variables are not listed.
func (p *Program) Captures(f *Func) (vars []*Var, this bool) {
	if f.scanned {
		return f.captures, f.capturesThis
	}
	add := func(v *Var) {
		if v.Owner != f.Node && !v.Module && !slices.Contains(f.captures, v) {
			f.captures = append(f.captures, v)
		}
	}
	Walk(f.Body, func(in *Instr) {
		switch in.Op {
		case Load, Store:
			add(in.Var)
		case This:
			f.capturesThis = true
		case Closure:
			inner, this := p.Captures(p.Func(in.Node))
			f.capturesThis = f.capturesThis || this
			for _, v := range inner {
				add(v)
			}
		}
	})
	f.scanned, f.capturesThis = true, f.capturesThis && f.Node.Kind == ast.KindArrowFunction
	return f.captures, f.capturesThis
}

// Container returns the node of the Func in which node is evaluated.
func Container(node *ast.Node) *ast.Node {
	for child, parent := node, node.Parent; parent != nil; child, parent = parent, parent.Parent {
		if child.Kind == ast.KindComputedPropertyName && parent.Kind != ast.KindBindingElement {
			continue
		}
		if child.Kind == ast.KindDecorator {
			if parent.Kind == ast.KindParameter {
				parent = parent.Parent
			}
			continue
		}
		switch {
		case parent.Kind == ast.KindConstructor, parent.Kind == ast.KindPropertyDeclaration && !ast.IsStatic(parent):
			return parent.Parent
		case parent.Kind == ast.KindPropertyDeclaration, parent.Kind == ast.KindClassStaticBlockDeclaration,
			parent.Kind == ast.KindSourceFile, ast.IsFunctionLikeDeclaration(parent):
			return parent
		}
	}
	return node
}

// IsUnit reports whether a Func's node is declared at the top of a module or namespace, where it can
// capture only module variables. A unit is proven on its own, and anything else with its container.
func IsUnit(node *ast.Node) bool {
	if ast.IsClassElement(node) && ast.IsClassLike(node.Parent) {
		node = node.Parent
	}
	switch node.Kind {
	case ast.KindSourceFile:
		return true
	case ast.KindFunctionDeclaration, ast.KindClassDeclaration:
		return isModuleScope(node.Parent)
	}
	return node.Parent.Kind == ast.KindVariableDeclaration && isModuleVariable(node.Parent)
}

// Unit returns the unit in which node is evaluated.
func Unit(node *ast.Node) *ast.Node {
	node = Container(node)
	for !IsUnit(node) {
		if ast.IsClassElement(node) && ast.IsClassLike(node.Parent) {
			node = node.Parent
		}
		node = Container(node)
	}
	return node
}

// PartOf returns the field of a class that holds a node of its constructor's unit, or else the unit.
func PartOf(unit, node *ast.Node) *ast.Node {
	field := ast.FindAncestor(node, func(outer *ast.Node) bool { return outer.Parent == unit })
	if field != nil && field.Kind == ast.KindPropertyDeclaration {
		return field
	}
	return unit
}

// IsBeside reports whether a node is in another field of a class than a part is, and so shares no local variable with it.
func IsBeside(node, unit, part *ast.Node) bool {
	own := PartOf(unit, node)
	return own != part && own != unit
}

func isModuleScope(node *ast.Node) bool {
	return node.Kind == ast.KindSourceFile || node.Kind == ast.KindModuleBlock
}

func isModuleVariable(declaration *ast.Node) bool {
	statement := declaration.Parent.Parent
	return statement.Kind == ast.KindVariableStatement && isModuleScope(statement.Parent)
}

// Members returns the nodes of the Funcs that a class declares, its constructor first.
func Members(class *ast.Node) []*ast.Node {
	members := []*ast.Node{class}
	for _, member := range class.Members() {
		if isStaticInitializer(member) || member.Kind != ast.KindConstructor && member.Body() != nil {
			members = append(members, member)
		}
	}
	return members
}

func isStaticInitializer(member *ast.Node) bool {
	return member.Kind == ast.KindClassStaticBlockDeclaration ||
		member.Kind == ast.KindPropertyDeclaration && ast.IsStatic(member) && member.Initializer() != nil
}

// Units returns a file's units: its top level, and then its functions and class members in order.
func (p *Program) Units(file *ast.SourceFile) []*ast.Node {
	var units []*ast.Node
	for _, section := range p.Sections(file) {
		units = append(units, section.Units()...)
	}
	return units
}

package sites

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Reference is a path that tsc can narrow, such as `this.a.b`.
type Reference struct {
	parent *Reference
	// step is a variable, a namespace's or property's name or a constant key. It is nil for `this`.
	step any
	// Distrusted says that tsc may narrow it wrongly even though it has not changed since it was last read.
	Distrusted bool
	// guarded says that a type guard is called on it, which may narrow its properties without reading them.
	guarded bool
}

// findNarrowed records the instructions of each reference that tsc narrows somewhere in a function and that calls can change.
func (g *Finder) findNarrowed(fn *ir.Func, p *Plan) {
	interned := map[Reference]*Reference{}
	var of func(in *ir.Instr) *Reference
	of = func(in *ir.Instr) *Reference {
		var r Reference
		switch in.Op {
		case ir.NonNull:
			return of(in.Args[0])
		case ir.This:
		case ir.Opaque:
			// A namespace, or a module that is imported whole.
			if in.Node == nil || !ast.IsIdentifier(in.Node) {
				return nil
			}
			r.step = in.Node.Text()
		case ir.Load, ir.Store, ir.Declare:
			if r.step = in.Var; in.Var.Declaration == nil {
				return nil
			}
		case ir.GetField, ir.SetField, ir.GetIndex, ir.SetIndex:
			r = Reference{parent: of(in.Args[0]), step: in.Name}
			if in.Op == ir.GetIndex || in.Op == ir.SetIndex {
				if r.step = in.Args[1].Literal; in.Args[1].Op == ir.Load && in.Args[1].Var.Declaration != nil {
					r.step = in.Args[1].Var
				} else if key := in.Args[1]; key.Op == ir.GetField {
					r.step = g.Types.Constant(g.Types.Property(key.Node, key.Name))
				}
			}
			if r.parent == nil || r.step == nil {
				return nil
			}
		default:
			return nil
		}
		if interned[r] == nil {
			interned[r] = &Reference{parent: r.parent, step: r.step}
		}
		return interned[r]
	}
	uses := map[*Reference][]*ir.Instr{}
	var order []*Reference
	// tsc's flow analysis goes into and out of a function that is called where it is written.
	inPlace := isCalledInPlace(fn.Node)
	ir.Walk(fn.Body, func(in *ir.Instr) {
		inPlace = inPlace || in.Op == ir.Closure && isCalledInPlace(in.Node)
		if in.Op == ir.NonNull || in.Node == nil {
			return
		}
		if in.Op == ir.Load && g.narrowersOf(in.Var).guard || (in.Op == ir.This || isRead(in)) && g.isGuardSubject(in.Node) {
			if r := of(in); r != nil {
				r.guarded = true
			}
		}
		if in.Op == ir.This || in.Op == ir.Opaque || in.Var != nil && !in.Var.Usage().Shared && !g.narrowersOf(in.Var).misleading() {
			return
		}
		if r := of(in); r != nil {
			if uses[r] == nil {
				order = append(order, r)
			}
			uses[r] = append(uses[r], in)
		}
	})
	for _, r := range order {
		v, _ := r.step.(*ir.Var)
		misled := r.parent == nil && g.narrowersOf(v).equality
		if r.parent != nil && r.parent.guarded {
			g.findGuardedReads(uses[r], p)
		}
		if g.isEverNarrowed(uses[r], p, inPlace || misled) {
			r.Distrusted = misled || slices.ContainsFunc(uses[r], func(in *ir.Instr) bool {
				return isRead(in) && (g.savesDiscriminant(in.Node) || g.isMiscompared(in.Node))
			})
			for _, in := range uses[r] {
				p.References[in] = r
			}
		}
	}
}

func isRead(in *ir.Instr) bool {
	return in.Op == ir.Load || in.Op == ir.GetField || in.Op == ir.GetIndex
}

// isEverNarrowed reports whether tsc narrows some read. Tested says that it may know something before the first use.
func (g *Finder) isEverNarrowed(uses []*ir.Instr, p *Plan, tested bool) bool {
	for i, in := range uses {
		if p.Unguarded[in] != nil || tested && isRead(in) && g.IsNarrowed(in) {
			return true
		}
		tested = tested || i+1 < len(uses) && (!isRead(in) || mayNarrow(in.Node))
	}
	return false
}

func isCalledInPlace(function *ast.Node) bool {
	return ast.IsFunctionExpressionOrArrowFunction(function) && ast.GetImmediatelyInvokedFunctionExpression(function) != nil
}

// findGuardedReads records the reads of a property to which only a guard on its object gives a narrower type.
func (g *Finder) findGuardedReads(uses []*ir.Instr, p *Plan) {
	for _, in := range uses {
		if in.Op != ir.GetField || in.Node.Kind != ast.KindPropertyAccessExpression && in.Node.Kind != ast.KindBindingElement {
			continue
		}
		for _, property := range g.NarrowedProperties(g.unnarrowedType(in.Args[0]), g.Types.Subject(in.Node)) {
			if property.Name == in.Name {
				p.Unguarded[in] = property
			}
		}
	}
}

// unnarrowedType is declaredType for anything that a reference may start with.
func (g *Finder) unnarrowedType(in *ir.Instr) *typing.Type {
	switch in.Op {
	case ir.NonNull:
		return g.unnarrowedType(in.Args[0])
	case ir.This:
		if class := ast.GetContainingClass(in.Node); class != nil {
			return g.Types.GetDeclaredTypeOfSymbol(class.Symbol())
		}
		return nil
	}
	return g.DeclaredType(in)
}

// mayNarrow reports whether an expression stands where tsc could learn something about it.
func mayNarrow(node *ast.Node) bool {
	for range 2 {
		if ir.IsTested(node) {
			return true
		}
		node = ir.Outermost(node)
		switch parent := node.Parent; {
		case parent.Kind == ast.KindVariableDeclaration, parent.Kind == ast.KindCallExpression && parent.Expression() != node, parent.Kind == ast.KindBinaryExpression && parent.AsBinaryExpression().OperatorToken.Kind == ast.KindInKeyword:
			return true
		case parent.Kind == ast.KindCallExpression:
			return ir.IsTested(parent)
		case !ast.IsAccessExpression(parent):
			return false
		}
		node = node.Parent
	}
	return node.Parent.Kind == ast.KindCallExpression
}

// DeclaredType returns the type that a read has where nothing narrows it.
func (g *Finder) DeclaredType(in *ir.Instr) *typing.Type {
	switch in.Op {
	case ir.Load:
		return g.Types.Declared(in.Var.Declaration)
	case ir.GetField:
		if symbol := g.Types.Property(in.Node, in.Name); symbol != nil {
			return g.Types.GetTypeOfSymbol(symbol)
		}
	}
	subject := g.Types.Subject(in.Node)
	if typing.IsTop(subject) {
		return nil
	}
	if in.Op == ir.GetIndex {
		if keys := g.Types.Traits(g.Types.Of(ir.KeyOf(in.Node))).Literals; len(keys) == 1 && g.Types.Member(subject, ir.KeyName(keys[0])) != nil {
			return g.Types.GetTypeOfSymbol(g.Types.Member(subject, ir.KeyName(keys[0])))
		}
		if g.AccessOf(in, subject) == ByIndex {
			position := -1
			if n, constant := in.Args[1].Literal.(float64); constant {
				position = int(n)
			}
			return g.Types.Element(subject, position)
		}
	}
	if g.AccessOf(in, subject) == ByKey {
		return g.IndexedType(in, subject)
	}
	return nil
}

// IsNarrowed reports whether tsc gives a read a narrower type than it is declared with.
func (g *Finder) IsNarrowed(read *ir.Instr) bool {
	if !ir.IsValueNode(read.Node) {
		return false
	}
	declared := g.DeclaredType(read)
	if declared == nil {
		return false
	}
	narrowed := g.Types.Of(read.Node)
	if read.Node.Kind == ast.KindBindingElement && read.Node.Initializer() != nil {
		// The default stands in for undefined, but not for null.
		return !typing.IsTop(declared) && g.Types.Kinds(declared).Meets(scalar.Null) && !g.Types.Kinds(narrowed).Meets(scalar.Null)
	}
	if typing.IsAny(declared) {
		// A `let x;` has the type of what it was last given, whatever a closure does to it.
		return (ast.IsAssertionExpression(read.Node.Parent) || read.Op == ir.Load && !g.DeclaresUndefined(read.Var)) && !typing.IsTop(narrowed)
	}
	return narrowed != declared && !g.Types.IsTypeAssignableTo(declared, narrowed)
}

// SteppedLiterals returns the type of a field or shared variable of literal types that `++` or `+=` writes, or nil. tsc does not check those.
func (g *Finder) SteppedLiterals(in *ir.Instr) *typing.Type {
	stored := in.Args[len(in.Args)-1]
	if stored.Op != ir.Unary && stored.Op != ir.Binary || in.Node == nil || !ast.IsExpression(in.Node) || in.Source != nil && in.Source != in.Node.Parent {
		return nil
	}
	var t *typing.Type
	if in.Op == ir.Store && in.Var.Declaration != nil && in.Var.Usage().Captured {
		t = g.Types.Declared(in.Var.Declaration)
	} else if in.Op == ir.SetField && g.Types.Property(in.Node, in.Name) != nil {
		t = g.Types.GetTypeOfSymbol(g.Types.Property(in.Node, in.Name))
	}
	if traits := g.Types.Traits(t); traits.Literals == nil || traits.Kinds == scalar.Boolean {
		return nil
	}
	return t
}

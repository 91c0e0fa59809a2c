package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// reference is a path that tsc can narrow, such as `this.a.b`.
type reference struct {
	parent *reference
	// step is a variable, a property's name or a constant key. It is nil for `this`.
	step any
	// distrusted says that tsc may narrow it wrongly even though it has not changed since it was last read.
	distrusted bool
	// guarded says that a type guard is called on it, which may narrow its properties without reading them.
	guarded bool
}

// findNarrowed records the instructions of each reference that tsc narrows somewhere in a function and that calls can change.
func (g *Generator) findNarrowed(fn *ir.Func, p *plan) {
	interned := map[reference]*reference{}
	var of func(in *ir.Instr) *reference
	of = func(in *ir.Instr) *reference {
		var r reference
		switch in.Op {
		case ir.NonNull:
			return of(in.Args[0])
		case ir.This:
		case ir.Load, ir.Store, ir.Declare:
			if r.step = in.Var; in.Var.Declaration == nil {
				return nil
			}
		case ir.GetField, ir.SetField, ir.GetIndex, ir.SetIndex:
			r = reference{parent: of(in.Args[0]), step: in.Name}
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
			interned[r] = &reference{parent: r.parent, step: r.step}
		}
		return interned[r]
	}
	uses := map[*reference][]*ir.Instr{}
	var order []*reference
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
		if in.Op == ir.This || in.Var != nil && !in.Var.Usage().Shared && !g.narrowersOf(in.Var).misleading() {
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
			r.distrusted = misled || slices.ContainsFunc(uses[r], func(in *ir.Instr) bool {
				return isRead(in) && (g.savesDiscriminant(in.Node) || g.isMiscompared(in.Node))
			})
			for _, in := range uses[r] {
				p.references[in] = r
			}
		}
	}
}

func isRead(in *ir.Instr) bool {
	return in.Op == ir.Load || in.Op == ir.GetField || in.Op == ir.GetIndex
}

// isEverNarrowed reports whether tsc narrows some read. Tested says that it may know something before the first use.
func (g *Generator) isEverNarrowed(uses []*ir.Instr, p *plan, tested bool) bool {
	for i, in := range uses {
		if p.unguarded[in] != nil || tested && isRead(in) && g.isNarrowed(in) {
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
func (g *Generator) findGuardedReads(uses []*ir.Instr, p *plan) {
	for _, in := range uses {
		if in.Op != ir.GetField || in.Node.Kind != ast.KindPropertyAccessExpression && in.Node.Kind != ast.KindBindingElement {
			continue
		}
		for _, property := range g.narrowedProperties(g.unnarrowedType(in.Args[0]), g.Types.Subject(in.Node)) {
			if property.Name == in.Name {
				p.unguarded[in] = property
			}
		}
	}
}

// unnarrowedType is declaredType for anything that a reference may start with.
func (g *Generator) unnarrowedType(in *ir.Instr) *typing.Type {
	switch in.Op {
	case ir.NonNull:
		return g.unnarrowedType(in.Args[0])
	case ir.This:
		if class := ast.GetContainingClass(in.Node); class != nil {
			return g.Types.GetDeclaredTypeOfSymbol(class.Symbol())
		}
		return nil
	}
	return g.declaredType(in)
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

// declaredType returns the type that a read has where nothing narrows it.
func (g *Generator) declaredType(in *ir.Instr) *typing.Type {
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
		if keys := g.Types.Traits(g.Types.Of(keyNode(in.Node))).Literals; len(keys) == 1 && g.Types.Member(subject, propertyName(keys[0])) != nil {
			return g.Types.GetTypeOfSymbol(g.Types.Member(subject, propertyName(keys[0])))
		}
		if g.isListAccess(in, subject) {
			position := -1
			if n, constant := in.Args[1].Literal.(float64); constant {
				position = int(n)
			}
			return g.Types.Element(subject, position)
		}
	}
	if info := g.indexSignature(in, subject); info != nil {
		return info.ValueType()
	}
	return nil
}

func (g *Generator) isNarrowed(read *ir.Instr) bool {
	if !isValueNode(read.Node) || read.Node.Kind == ast.KindBindingElement && read.Node.Initializer() != nil {
		return false
	}
	declared := g.declaredType(read)
	if declared == nil {
		return false
	}
	narrowed := g.Types.Of(read.Node)
	if typing.IsAny(declared) {
		return ast.IsAssertionExpression(read.Node.Parent) && !typing.IsTop(narrowed)
	}
	return narrowed != declared && !g.Types.IsTypeAssignableTo(declared, narrowed)
}

// widestType is declaredType, but also looks past a guard on the object that is read.
func (x *executor) widestType(read *ir.Instr) *typing.Type {
	if property := x.plan(x.frame.fn).unguarded[read]; property != nil {
		return x.Types.GetTypeOfSymbol(property)
	}
	return x.declaredType(read)
}

func (x *executor) hasReference(in *ir.Instr) bool { return x.plan(x.frame.fn).references[in] != nil }

// remember notes the value that a reference was last seen to have.
func (x *executor) remember(in *ir.Instr, v *value) {
	if x.checking() {
		if r := x.plan(x.frame.fn).references[in]; r != nil {
			if source := in.Source; source != nil && v.either != nil && v.Kinds.Meets(scalar.Undefined) && !x.Types.Kinds(x.Types.Of(source)).Meets(scalar.Undefined) {
				// tsc narrows by the assignment as if the read could not miss.
				v = x.choose(x.has(v, scalar.Undefined), x.unknown(nil), v)
			}
			x.st.setSlot(x.slotOf(x.frame, r), v)
		}
	}
}

// checkNarrowing checks that a read whose type tsc has narrowed gives the value that was tested, or another that fits.
func (x *executor) checkNarrowing(in *ir.Instr, v *value) *value {
	if !x.checking() {
		return v
	}
	r := x.plan(x.frame.fn).references[in]
	if r == nil {
		return v
	}
	last := x.st.slot(x.slotOf(x.frame, r))
	if x.plan(x.frame.fn).unguarded[in] == nil && !x.isNarrowed(in) {
		x.remember(in, v)
		return v
	}
	unchanged := x.b.False
	if last != nil && !r.distrusted {
		unchanged = x.same(v, last)
	}
	if !x.reliesOnNarrowing(in) {
		// Later reads cannot count on this one, unless it gave what was tested.
		x.remember(in, x.choose(unchanged, v, x.unknown(nil)))
		return v
	}
	narrowed := x.Types.Of(in.Node)
	x.requireBuilt(Site{verdict.Narrowing, in.Node}, Claim{Problem: StillNarrowed, Subject: in.Node, Type: narrowed, Value: v.Value}, func(*Claim) *logic.Term {
		if unchanged == x.b.True {
			return unchanged
		}
		return x.b.Or(unchanged, x.is(v, x.widestType(in), narrowed, 0))
	})
	if unchanged != x.b.True || x.Types.Kinds(narrowed) != scalar.Any {
		v = x.asType(v, narrowed)
	}
	x.remember(in, v)
	return v
}

// reliesOnNarrowing reports whether a read's use would not accept its declared type.
func (x *executor) reliesOnNarrowing(in *ir.Instr) bool {
	use, target := ir.UseOf(in.Node)
	if ir.IsTested(in.Node) {
		use = ir.Tested
	}
	parent := ir.Outermost(in.Node).Parent
	switch {
	case ir.IsWritten(in.Node) && use == ir.Tested, parent.Kind == ast.KindTemplateSpan, x.Types.Of(in.Node) == x.Types.GetNeverType() && use == ir.Tested:
		return false
	case use == ir.Tested || use == ir.Asserted:
		// The value of `a ?? b`, `a?.b` or `a!` still has the narrowed type, but for null and undefined.
		goesOn := use == ir.Asserted || ast.IsAccessExpression(parent) || parent.Kind == ast.KindCallExpression ||
			ast.IsLogicalOrCoalescingBinaryExpression(parent) && parent.AsBinaryExpression().OperatorToken.Kind != ast.KindAmpersandAmpersandToken && x.handlingOf(parent) != handled
		return goesOn && !x.Types.IsTypeAssignableTo(x.Types.GetNonNullableType(x.widestType(in)), x.Types.Of(in.Node))
	case use == ir.Stored:
		if v := x.variableNamed(target); v != nil && v.Declaration.Kind == ast.KindVariableDeclaration && v.Declaration.Type() != nil && !x.Types.Declared(v.Declaration).IsUnion() {
			return !x.Types.IsTypeAssignableTo(x.widestType(in), x.Types.Declared(v.Declaration))
		}
	case ast.IsAssertionExpression(in.Node.Parent) && x.operandType(in.Node) != x.Types.Of(in.Node):
		// The cast is judged on the declared type.
		return false
	case use == ir.Passed && !ast.IsAssertionExpression(in.Node.Parent):
		expected := x.Types.GetContextualType(target, 0)
		return expected == nil || !x.Types.IsTypeAssignableTo(x.widestType(in), expected)
	}
	return true
}

// steppedLiterals returns the type of a field or shared variable of literal types that `++` or `+=` writes, or nil. tsc does not check those.
func (g *Generator) steppedLiterals(in *ir.Instr) *typing.Type {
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

func (x *executor) requireStepped(in *ir.Instr, stored *value) {
	if !x.checking() {
		return
	}
	if t := x.steppedLiterals(in); t != nil {
		x.requireBuilt(Site{verdict.Narrowing, ir.Outermost(in.Node).Parent}, Claim{Problem: StillNarrowed, Subject: in.Node, Type: t, Value: stored.Value},
			func(*Claim) *logic.Term { return x.is(stored, nil, t, 0) })
	}
}

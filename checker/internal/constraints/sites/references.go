package sites

import (
	"slices"
	"strconv"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Reference is a path that tsc can narrow, such as `this.a.b`.
type Reference struct {
	parent *Reference
	// step is a variable, a namespace's or property's name, or what keyStep returns. It is nil for `this`.
	step any
	// Distrusted says that tsc may narrow it wrongly even though it has not changed since it was last read.
	Distrusted bool
	// guarded says that a type guard is called on it, which may narrow its properties without reading them.
	guarded bool
}

// paths finds the references that one function's instructions access.
type paths struct {
	*Finder
	interned map[Reference]*Reference
	// outcomes holds the first value that each branching expression may have, and writes the write of each assignment in parentheses.
	outcomes map[*ir.Var]*ir.Instr
	writes   map[*ast.Node]*ir.Instr
}

// note must see the instructions in order.
func (ps *paths) note(in *ir.Instr) {
	switch in.Op {
	case ir.Declare:
		if in.Var.Declaration == nil && ps.outcomes[in.Var] == nil {
			ps.outcomes[in.Var] = in.Args[0]
		}
	case ir.Store, ir.SetField, ir.SetIndex:
		if in.Node != nil && ast.IsAssignmentExpression(in.Node.Parent, false) && in.Node.Parent.Parent.Kind == ast.KindParenthesizedExpression {
			ps.writes[in.Node.Parent] = in
		}
	}
}

// of returns an instruction's reference, or nil if tsc cannot narrow it.
func (ps *paths) of(in *ir.Instr) *Reference {
	var r Reference
	switch in.Op {
	case ir.NonNull:
		return ps.of(in.Args[0])
	case ir.This:
	case ir.Opaque:
		// A namespace, a module that is imported whole, or `import.meta`.
		if in.Node == nil || !ast.IsIdentifier(in.Node) && in.Node.Kind != ast.KindMetaProperty {
			return nil
		}
		r.step = scanner.GetTextOfNode(in.Node)
	case ir.Load, ir.Store, ir.Declare:
		if r.step = in.Var; in.Var.Declaration == nil {
			return nil
		}
	case ir.GetField, ir.SetField, ir.GetIndex, ir.SetIndex, ir.Unpack:
		switch r = (Reference{parent: ps.of(ps.objectOf(in)), step: in.Name}); {
		case r.parent == nil:
			return nil
		case in.Op == ir.Unpack:
			r.step = strconv.Itoa(int(in.Index))
		case in.Op == ir.GetIndex, in.Op == ir.SetIndex:
			if r.step = ps.keyStep(in.Args[1]); r.step == nil {
				return nil
			}
		}
	default:
		return nil
	}
	if ps.interned[r] == nil {
		ps.interned[r] = &Reference{parent: r.parent, step: r.step}
	}
	return ps.interned[r]
}

// objectOf returns what tsc takes an access to apply to. It sees through a default in a pattern and the parentheses
// around an optional chain, and takes an assignment for its target.
func (ps *paths) objectOf(access *ir.Instr) *ir.Instr {
	object := access.Args[0]
	seesThrough := access.Node.Parent.Parent != nil && access.Node.Parent.Parent.Kind != ast.KindVariableDeclaration && access.Source == nil
	if access.Op != ir.Unpack && ast.IsAccessExpression(access.Node) {
		written := ir.Innermost(access.Node.Expression())
		if write := ps.writes[written]; write != nil {
			return write
		}
		seesThrough = ast.IsOptionalChain(written)
	}
	if seesThrough && object.Op == ir.Load && ps.outcomes[object.Var] != nil {
		return ps.outcomes[object.Var]
	}
	return object
}

// findNarrowed records the instructions of each reference that tsc narrows somewhere in a function and that calls can change.
func (g *Finder) findNarrowed(fn *ir.Func, p *Plan) {
	ps := &paths{Finder: g, interned: map[Reference]*Reference{}, outcomes: map[*ir.Var]*ir.Instr{}, writes: map[*ast.Node]*ir.Instr{}}
	uses := map[*Reference][]*ir.Instr{}
	var order []*Reference
	var reads []*ir.Instr
	anyGuarded := false
	// tsc's flow analysis goes into and out of a function that is called where it is written.
	inPlace := isCalledInPlace(fn.Node)
	ir.Walk(fn.Body, func(in *ir.Instr) {
		inPlace = inPlace || in.Op == ir.Closure && isCalledInPlace(in.Node)
		ps.note(in)
		if in.Op == ir.NonNull || in.Node == nil {
			return
		}
		if in.Op == ir.Load && g.narrowersOf(in.Var).guard || (in.Op == ir.This || isRead(in)) && g.isGuardSubject(in.Node) {
			if r := ps.of(in); r != nil {
				r.guarded, anyGuarded = true, true
			}
		}
		if isRead(in) || in.Op == ir.This {
			reads = append(reads, in)
		}
		if in.Op == ir.This || in.Op == ir.Opaque || in.Var != nil && !in.Var.Usage().Shared && !g.narrowersOf(in.Var).misleading() {
			return
		}
		if r := ps.of(in); r != nil {
			if uses[r] == nil {
				order = append(order, r)
			}
			uses[r] = append(uses[r], in)
		}
	})
	for _, in := range reads {
		if anyGuarded && ps.of(in) != nil && ps.of(in).guarded && g.goesOnAsGuarded(in) {
			p.Vouched[in] = g.unnarrowedType(in)
		}
	}
	for _, r := range order {
		v, _ := r.step.(*ir.Var)
		misled := r.parent == nil && g.narrowersOf(v).equality
		if r.parent != nil && v != nil {
			for _, in := range uses[r][1:] {
				g.firstUses[in] = uses[r][0]
			}
		}
		if r.parent != nil && r.parent.guarded {
			g.findGuardedReads(uses[r], p)
		}
		if g.isEverNarrowed(uses[r], p, inPlace || misled || g.mayHaveSavedTest(uses[r][0])) {
			r.Distrusted = misled || slices.ContainsFunc(uses[r], func(in *ir.Instr) bool {
				return isRead(in) && (g.savesDiscriminant(in.Node) || g.isMiscompared(in.Node))
			})
			for _, in := range uses[r] {
				p.References[in] = r
			}
		}
	}
}

// keyStep returns what tsc knows a key by: the name that a constant stands for, or else a variable. It is nil for any other key.
func (g *Finder) keyStep(key *ir.Instr) any {
	literal, v := key.Literal, key.Var
	if key.Op == ir.GetField {
		symbol := g.Types.Property(key.Node, key.Name)
		if literal = g.Types.Constant(symbol); literal == nil && symbol != nil {
			v = g.Program.Declared(g.Program.DeclarationOf(symbol))
		}
	}
	if v != nil && v.Declaration != nil {
		if !ast.IsVarConst(v.Declaration) || typing.Literal(g.Types.Declared(v.Declaration)) == nil {
			return v
		}
		literal = typing.Literal(g.Types.Declared(v.Declaration))
	}
	switch literal.(type) {
	case string, float64:
		return ir.KeyName(literal)
	}
	return nil
}

func isRead(in *ir.Instr) bool {
	return in.Op == ir.Load || in.Op == ir.GetField || in.Op == ir.GetIndex || in.Op == ir.Unpack
}

// isEverNarrowed reports whether tsc narrows some read. Tested says that it may know something before the first use.
func (g *Finder) isEverNarrowed(uses []*ir.Instr, p *Plan, tested bool) bool {
	for i, in := range uses {
		if p.Unguarded[in] != nil || tested && isRead(in) && g.IsNarrowed(in) {
			return true
		}
		tested = tested || i+1 < len(uses) && (!isRead(in) || !g.isOnlyUsed(in.Node))
	}
	return false
}

func isCalledInPlace(function *ast.Node) bool {
	return function.Kind == ast.KindClassStaticBlockDeclaration || ast.IsFunctionExpressionOrArrowFunction(function) && ast.GetImmediatelyInvokedFunctionExpression(function) != nil
}

// mayHaveSavedTest reports whether a read is of a `readonly` member that can change all the same. tsc narrows one by
// a test that is saved in a constant, even in another function.
func (g *Finder) mayHaveSavedTest(read *ir.Instr) bool {
	if read.Op != ir.GetField {
		return false
	}
	member := g.Types.Property(read.Node, read.Name)
	return member != nil && checker.GetDeclarationModifierFlagsFromSymbol(member)&ast.ModifierFlagsReadonly != 0 && g.IsNarrowed(read) && !g.Effects.IsImmutable(member)
}

// goesOnAsGuarded reports whether an object is used whole, with a type in which a guard has narrowed writable properties.
func (g *Finder) goesOnAsGuarded(read *ir.Instr) bool {
	if IsInPattern(read) {
		return false
	}
	// findGuardedReads has the reads of one property.
	switch parent := ir.Outermost(read.Node).Parent; {
	case parent.Kind == ast.KindPropertyAccessExpression, ast.IsAssertionExpression(read.Node.Parent):
		return false
	case parent.Kind == ast.KindVariableDeclaration && parent.Name().Kind == ast.KindObjectBindingPattern:
		if !slices.ContainsFunc(parent.Name().Elements(), func(element *ast.Node) bool {
			return element.AsBindingElement().DotDotDotToken != nil || element.PropertyNameOrName().Kind == ast.KindComputedPropertyName
		}) {
			return false
		}
	}
	declared := g.unnarrowedType(read)
	return g.NarrowedProperties(declared, g.Types.Of(read.Node)) != nil && !g.Tolerates(read.Node, declared)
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

// unnarrowedType is DeclaredType for anything that a reference may start with.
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

// isOnlyUsed reports whether an expression stands where tsc plainly learns nothing about it.
func (g *Finder) isOnlyUsed(node *ast.Node) bool {
	for depth := 0; ; depth++ {
		node = ir.Outermost(node)
		switch parent := node.Parent; {
		case ast.IsOptionalChain(parent) && parent.Expression() == node:
			return false
		case ast.IsAccessExpression(parent) && parent.Expression() == node:
			node = parent
		case parent.Kind == ast.KindCallExpression && parent.Expression() == node:
			return !ast.IsAccessExpression(node) || !g.isGuardSubject(node.Expression())
		case depth > 1:
			// A test of `shape.kind` narrows shape, but nothing further out.
			return true
		case parent.Kind == ast.KindBinaryExpression:
			operator := parent.AsBinaryExpression().OperatorToken.Kind
			return isOrdering(operator) || slices.Contains(arithmetic, strings.TrimSuffix(scanner.TokenToString(operator), "=")) || depth > 0 && operator == ast.KindEqualsToken && parent.AsBinaryExpression().Left == node
		default:
			return slices.Contains(plainUses, parent.Kind)
		}
	}
}

var plainUses = []ast.Kind{
	ast.KindElementAccessExpression, ast.KindTemplateSpan, ast.KindReturnStatement, ast.KindSpreadElement, ast.KindPropertyAssignment,
	ast.KindArrayLiteralExpression, ast.KindNewExpression, ast.KindJsxExpression, ast.KindPostfixUnaryExpression,
}

package sites

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// DeclaredType returns the type that a read has where nothing narrows it.
func (g *Finder) DeclaredType(in *ir.Instr) *typing.Type {
	switch in.Op {
	case ir.Load:
		return g.Types.Declared(in.Var.Declaration)
	case ir.Unpack:
		return g.Types.Element(g.subjectOf(in), int(in.Index))
	case ir.GetField:
		if symbol := g.Types.Property(in.Node, in.Name); symbol != nil {
			return g.Types.GetTypeOfSymbol(symbol)
		}
	}
	subject := g.subjectOf(in)
	if typing.IsTop(subject) {
		return nil
	}
	keys := []any{in.Name}
	if in.Op == ir.GetIndex {
		if keys = g.Types.Traits(g.keyType(in)).Literals; in.Args[1].Literal != nil && len(keys) == 0 {
			keys = g.constantKeys(in.Args[1])
		}
	}
	if len(keys) == 1 && g.Types.Member(subject, ir.KeyName(keys[0])) != nil {
		return g.Types.GetTypeOfSymbol(g.Types.Member(subject, ir.KeyName(keys[0])))
	}
	switch g.AccessOf(in, subject) {
	case ByIndex:
		position := -1
		if n, constant := in.Args[1].Literal.(float64); constant {
			position = int(n)
		}
		return g.Types.Element(subject, position)
	case ByKey:
		return g.IndexedType(in, subject)
	}
	// Under a key of several names or a generic one, nothing has narrowed the first use.
	if first := g.firstUses[in]; first != nil && !g.Types.IsTypeAssignableTo(g.Types.Of(first.Node), g.Types.Constraint(g.Types.Of(in.Node))) {
		if isRead(first) || typing.IsGeneric(g.keyType(in)) {
			return g.Types.Of(first.Node)
		}
	}
	if !typing.IsGeneric(g.keyType(in)) && !typing.IsGeneric(subject) && g.firstUses[in] != nil {
		return g.IndexedType(in, subject)
	}
	return nil
}

func (g *Finder) constantKeys(key *ir.Instr) []any {
	if name, constant := g.keyStep(key).(string); constant {
		return []any{name}
	}
	return nil
}

// subjectOf returns the type of what a read applies to. Syntax does not give it within the pattern of an assignment.
func (g *Finder) subjectOf(in *ir.Instr) (t *typing.Type) {
	if in.Op == ir.Unpack {
		t = g.Effects.IteratedType(in)
	} else if in.Node != nil {
		t = g.Types.Subject(in.Node)
	}
	if t == nil && len(in.Args) > 0 && isRead(in.Args[0]) && in.Args[0].Node != nil {
		if t = g.DeclaredType(in.Args[0]); t != nil {
			return g.Types.GetNonNullableType(t)
		}
	}
	return t
}

// IsInPattern reports whether a read is made by destructuring.
func IsInPattern(read *ir.Instr) bool { return read.Op == ir.Unpack || !ast.IsExpression(read.Node) }

// FlowType returns the type that tsc takes a read to have. In the pattern of an assignment, that is the target's.
func (g *Finder) FlowType(read *ir.Instr) *typing.Type {
	if !IsInPattern(read) {
		return g.Types.Of(read.Node)
	}
	target, hasDefault := read.Node, false
	switch target.Kind {
	case ast.KindBindingElement:
		hasDefault = target.Initializer() != nil
	case ast.KindShorthandPropertyAssignment:
		hasDefault = target.AsShorthandPropertyAssignment().ObjectAssignmentInitializer != nil
	case ast.KindPropertyAssignment:
		target = target.Initializer()
	}
	if ast.IsAssignmentExpression(target, true) {
		target, hasDefault = target.AsBinaryExpression().Left, true
	}
	var t *typing.Type
	switch target.Kind {
	case ast.KindShorthandPropertyAssignment:
		if v := g.Program.Variable(target.Name()); v != nil {
			t = g.Types.Declared(v.Declaration)
		}
	case ast.KindObjectLiteralExpression, ast.KindArrayLiteralExpression:
		if t = g.DeclaredType(read); !typing.IsTop(t) {
			t = g.fittingPattern(t, target)
		}
	default:
		t = g.Types.Of(target)
	}
	if hasDefault && t != nil {
		return g.Types.Union([]*typing.Type{t, g.Types.GetUndefinedType()})
	}
	return t
}

// fittingPattern returns the members of a type that have what a pattern takes.
func (g *Finder) fittingPattern(t *typing.Type, pattern *ast.Node) *typing.Type {
	if t = g.Types.GetNonNullableType(t); !t.IsUnion() {
		return t
	}
	return g.Types.Union(slices.DeleteFunc(slices.Clone(t.Types()), func(member *typing.Type) bool {
		if pattern.Kind == ast.KindArrayLiteralExpression {
			return g.Types.Element(member, -1) == nil
		}
		return slices.ContainsFunc(pattern.Properties(), func(property *ast.Node) bool {
			name := property.Name()
			return name != nil && name.Kind != ast.KindComputedPropertyName && g.Types.Member(member, name.Text()) == nil && !g.Types.IsDictionary(member)
		})
	}))
}

// IsNarrowed reports whether tsc gives a read a narrower type than it is declared with.
func (g *Finder) IsNarrowed(read *ir.Instr) bool {
	declared := g.DeclaredType(read)
	if declared == nil {
		return false
	}
	narrowed := g.FlowType(read)
	if typing.IsAny(declared) {
		// What a test finds of an `any` is believed from then on, and a `let x;` has the type of what it was last given.
		return !typing.IsTop(narrowed) && (g.enabled(verdict.Any) && !typing.IsGeneric(narrowed) || ast.IsAssertionExpression(read.Node.Parent) || read.Op == ir.Load && !g.DeclaresUndefined(read.Var))
	}
	return narrowed != nil && narrowed != declared && !g.Types.IsTypeAssignableTo(declared, narrowed)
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

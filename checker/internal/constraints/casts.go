package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// castOperand returns the expression on whose type a cast is judged, looking through casts to `any` and `unknown`.
func (g *Generator) castOperand(cast *ast.Node) *ast.Node {
	operand := ast.SkipParentheses(cast.Expression())
	for ast.IsAssertionExpression(operand) && !ast.IsConstAssertion(operand) && typing.IsTop(g.Types.GetTypeFromTypeNode(operand.Type())) {
		operand = ast.SkipParentheses(operand.Expression())
	}
	return operand
}

// isPlainCast reports whether types alone prove a cast.
func (g *Generator) isPlainCast(in *ir.Instr) bool {
	target := g.Types.GetTypeFromTypeNode(in.Node.Type())
	if target == g.Types.GetErrorType() {
		return false
	}
	return typing.IsTop(target) || in.Name != "target" && g.Types.Proves(g.operandType(g.castOperand(in.Node)), target)
}

// operandType returns the type that tsc gives a cast's operand, unless it may have narrowed it wrongly.
func (g *Generator) operandType(operand *ast.Node) *typing.Type {
	initializer := operand
	if operand.Kind == ast.KindIdentifier {
		if v := g.Program.Variable(operand); v != nil && !v.Module && v.Declaration.Kind == ast.KindVariableDeclaration && v.Declaration.Initializer() != nil {
			initializer = v.Declaration.Initializer()
		}
	}
	if ast.IsOptionalChain(initializer) && !typing.AcceptsUndefined(g.Types.Of(initializer)) {
		// The chain may stop at a read that missed, which tsc does not expect.
		return g.Types.Union([]*typing.Type{g.Types.Of(operand), g.Types.GetUndefinedType()})
	}
	if operand.Kind == ast.KindIdentifier {
		v := g.Program.Variable(operand)
		if n := g.narrowersOf(v); n.misleading() || n.guard && g.narrowedProperties(g.Types.Declared(v.Declaration), g.Types.Of(operand)) != nil {
			return g.Types.Declared(v.Declaration)
		}
	}
	if operand.Kind == ast.KindPropertyAccessExpression && slices.ContainsFunc(g.Program.Index(g.file).Accesses[operand.Name().Text()], g.isLooselyCompared) {
		if property := g.Types.Property(operand, ""); property != nil && !ast.IsOptionalChain(operand) {
			return g.Types.GetTypeOfSymbol(property)
		}
	}
	return g.Types.Of(operand)
}

func (x *executor) cast(in *ir.Instr) *value {
	v, target := x.arg(in, 0), x.Types.GetTypeFromTypeNode(in.Node.Type())
	operand := x.castOperand(in.Node)
	var source *typing.Type
	written := refined{nil, &scope{frame: x.frame}}
	if x.annotated {
		written.t = x.Specs.FromNode(in.Node.Type())
	}
	switch {
	case typing.IsTop(target) && !written.matters():
		return v
	case in.Name == "target":
		source, target = target, x.Types.Of(operand)
	case x.checking():
		source = x.operandType(operand)
	}
	x.requireBuilt(Site{verdict.Cast, in.Node}, Claim{Problem: HasType, Subject: operand, Type: target, Value: v.Value}, func(claim *Claim) *logic.Term {
		goal := x.is(v, source, target, 0)
		if written.matters() {
			claim.Refinement = written.t
			goal = x.b.And(goal, x.satisfies(v, written, source, claim, 0))
		}
		return x.b.And(goal, x.b.Bool(!x.annotated || written.t != nil && written.t.Function != nil || !x.losesPrecondition(source, target, 0)))
	})
	if in.Name == "target" {
		return v
	}
	return x.assumeRefined(x.asType(v, target), written)
}

// asType returns a value as it is once a cast has been believed. A value that plainly cannot have the
// type gives way to one that does, since believing it would make all later code dead.
func (x *executor) asType(v *value, t *typing.Type) *value {
	traits := x.Types.Traits(t)
	if typing.IsTop(t) || t.Flags()&checker.TypeFlagsNever != 0 {
		return v
	}
	if !v.Kinds.Meets(traits.Kinds) {
		x.escape(v)
		return x.unknown(t)
	}
	if v.Kinds.Meets(scalar.Number) && traits.Kinds.Meets(scalar.Number) && traits.Literals == nil {
		traits = &typing.Traits{Kinds: traits.Kinds | scalar.Number, Shape: traits.Shape}
	}
	if x.checking() {
		x.assume(x.has(v, traits.Kinds))
		if fact := x.literalFact(v, traits); fact != x.b.False {
			x.assume(fact)
		}
	}
	v = x.restricted(v, traits.Kinds)
	if x.checking() && traits.MinLength > 0 && v.own == nil && v.Kinds == scalar.Object {
		x.assume(x.b.Le(x.b.Int(int64(traits.MinLength)), x.length(v, t)))
	}
	if x.checking() && !x.Types.Proves(v.typ, t) {
		// A second cast of the value is not reported again.
		believed := x.b.BoolVar("cast")
		x.assume(believed)
		x.noteTest(v, typeTest{passed: believed, typ: t})
	}
	return v
}

package rules

import (
	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/constraints/heap"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// A cast or `!` that the code does not wholly rely on has two ways to pass: its own goal, or the checks of all its uses.

// requireAtUse adds a check that must hold unless the cast or `!` at a site is proven whole.
func (x *Rules) requireAtUse(site *ast.Node, claim obligations.Claim, build func() *logic.Term) {
	if !x.Checking() {
		return
	}
	claim.Strict = true
	x.At(x.State, func() {
		if goal := build(); x.State != nil && goal != x.B.True {
			check := x.record.NewCheck(goal, claim)
			x.record.Commit(func(r *obligations.Result) {
				o := r.Obligation(assertionSite(site))
				o.Uses = append(o.Uses, check)
			})
		}
	})
}

// deferToUses lets a site pass by its uses, given what it must still show where it stands.
func (x *Rules) deferToUses(site *ast.Node, rest func() *logic.Term) {
	if x.Checking() {
		x.record.Commit(func(r *obligations.Result) { r.Obligation(assertionSite(site)).Guarded = true })
		x.requireAtUse(site, obligations.Claim{Problem: obligations.HasType}, rest)
	}
}

func assertionSite(node *ast.Node) obligations.Site {
	if node.Kind == ast.KindNonNullExpression {
		return obligations.Site{Rule: verdict.NonNull, Node: node}
	}
	return obligations.Site{Rule: verdict.Cast, Node: node}
}

// castInPart returns the value of a cast that is not wholly relied on. It is believed only as far as it is checked.
func (x *Rules) castInPart(in *ir.Instr, v *symbolic.Value, source, target *typing.Type) *symbolic.Value {
	reliance := x.sites.RelianceOn(in.Node)
	if reliance == sites.Tested {
		target = x.Types.Union([]*typing.Type{target, x.Types.GetNullType(), x.Types.GetUndefinedType()})
	}
	x.deferToUses(in.Node, func() *logic.Term {
		keepsContracts := x.B.Bool(!x.Annotated || !x.refine.LosesPrecondition(source, target))
		switch reliance {
		case sites.Probed:
			return x.B.Or(x.B.Bool(ast.WalkUpParenthesizedExpressions(in.Node.Parent).QuestionDotToken() != nil), x.B.Not(x.Has(v, scalar.Nullish)))
		case sites.Tested:
			return x.B.And(keepsContracts, x.members.Is(v, source, target, 0))
		case sites.Accepted:
			return x.B.And(keepsContracts, x.B.Or(x.Has(v, x.sites.AbsenceAccepted(in.Node)), x.hasType(v, source, target)))
		case sites.Filled:
			return x.B.And(keepsContracts, x.startsWell(v, source, target))
		case sites.Collected, sites.Inspected:
			return keepsContracts
		case sites.Dispatched:
			return x.B.And(keepsContracts, x.Sure(v))
		}
		return x.B.True
	})
	switch reliance {
	case sites.Tested:
		return x.asType(v, target).Trusted()
	case sites.Collected:
		return v.Trusted()
	case sites.Dispatched:
		x.dispatches[in.Node] = in
		x.Escape(v)
		return x.Unknown(target)
	}
	return v
}

// RequireReliance checks what an instruction is about to need of an earlier cast.
func (x *Rules) RequireReliance(in *ir.Instr) {
	switch {
	case in.Op == ir.Call && x.sites.DispatchOf(in) != nil:
		cast := x.sites.DispatchOf(in)
		x.requireAtUse(cast, obligations.Claim{Problem: obligations.Argument, Subject: in.Node}, func() *logic.Term { return x.fitsTable(in, x.dispatches[cast]) })
	case in.Op == ir.Call && x.sites.CollectedBy(in) != nil:
		x.requireListed(x.sites.CollectedBy(in), in)
	case in.Op == ir.GetIndex && x.sites.KeyCastOf(in.Node) != nil:
		cast, table, key := x.sites.KeyCastOf(in.Node), x.Arg(in, 0), x.Arg(in, 1)
		x.requireAtUse(cast, obligations.Claim{Problem: obligations.HasKey, Subject: in.Node, Object: in.Node.Expression()}, func() *logic.Term {
			return x.B.Or(x.isAmong(key, x.Types.Of(cast)), x.Inherits(table, key), x.B.Not(x.HasKey(table, key)))
		})
	}
}

// requireDeferred checks an instruction's result against the casts and `!` that have been left to their uses.
func (x *Rules) requireDeferred(in *ir.Instr, v *symbolic.Value) {
	switch {
	case in.Op == ir.Call && x.sites.BuilderSeeding(in) != nil:
		x.requireFinished(x.sites.BuilderSeeding(in), in.Node, v)
	case in.Op != ir.Load || in.Node == nil:
	case x.sites.BuilderOf(in) != nil:
		if sites.SharesBuilder(in) {
			x.requireFinished(x.sites.BuilderOf(in), in.Node, v)
		}
	case x.sites.InspectionOf(in.Node) != nil:
		if !x.sites.TakesAnything(in.Node) && !x.sites.IsMemberRead(in.Node) {
			x.requireFound(x.sites.InspectionOf(in.Node), in.Node, v)
		}
	case x.sites.MayBeAbsent(in.Var) && !x.sites.ToleratesAbsence(in.Node):
		for _, site := range x.sites.DeferredTo(in.Var) {
			x.requireAtUse(site, obligations.Claim{Problem: obligations.IsPresent, Subject: in.Node}, func() *logic.Term { return x.B.Not(x.Has(v, scalar.Nullish)) })
		}
	}
}

// fitsTable returns the formula that a call suits whichever member of a table its function is.
func (x *Rules) fitsTable(call, cast *ir.Instr) *logic.Term {
	read := cast.Args[0]
	for read.Op == ir.Cast {
		read = read.Args[0]
	}
	if read.Op != ir.GetIndex {
		return x.B.False
	}
	key, keys, table := x.Arg(read, 1), x.Types.Traits(x.Types.Of(ir.KeyOf(read.Node))), x.Types.Subject(read.Node)
	result := x.Types.Result(call.Node)
	goal := x.B.And(x.Sure(key), x.Has(key, keys.Kinds&^scalar.Nullish))
	for _, literal := range keys.Literals {
		member := x.Types.Member(table, ir.KeyName(literal))
		if member == nil {
			return x.B.False
		}
		signature := x.Types.PlainSignature(x.Types.GetTypeOfSymbol(member))
		if signature == nil || result.Flags()&checker.TypeFlagsVoid == 0 && !x.Types.Proves(x.Types.GetReturnTypeOfSignature(signature), result) {
			return x.B.False
		}
		chosen := x.Same(key, x.Literal(literal))
		x.Where(chosen, func() {
			for position := range signature.Parameters() {
				argument, t := x.Undefined(), x.Types.GetUndefinedType()
				if position < len(call.Arguments()) {
					argument, t = x.Arg(call, position+2), x.sites.OperandType(call.Node.Arguments()[position])
				}
				goal = x.B.And(goal, x.B.Implies(chosen, x.hasType(argument, t, x.Types.GetTypeAtPosition(signature, position))))
			}
		})
	}
	return goal
}

// ReadProbed reads the member for which an object was cast. It need not have the cast's type, nor be there.
func (x *Rules) ReadProbed(in *ir.Instr, object *symbolic.Value) *symbolic.Value {
	v := x.Read(symbolic.Location{Region: effects.Property, Object: object, Name: in.Name, Immutable: x.Effects.IsImmutable(x.Types.Member(object.Type, in.Name))})
	x.Assume(x.B.Or(x.Has(v, scalar.Undefined), x.B.Not(x.Has(object, scalar.Reference)), x.HasKey(object, x.Text(in.Name))))
	cast := x.sites.InspectionOf(in.Node.Expression())
	if cast == nil {
		return v
	}
	x.requireAtUse(cast, obligations.Claim{Problem: obligations.IsPresent, Subject: in.Node.Expression()}, func() *logic.Term { return x.B.Not(x.Has(object, scalar.Nullish)) })
	if x.sites.TakesAnything(in.Node) {
		return v
	}
	x.requireFound(cast, in.Node, v)
	return x.asType(v, x.Types.Of(in.Node)).Trusted()
}

// requireFound checks that tests have shown an Inspected value, or a member of it, to have the type that a use gives it.
func (x *Rules) requireFound(cast, use *ast.Node, v *symbolic.Value) {
	t := x.Types.Of(use)
	x.requireAtUse(cast, obligations.Claim{Problem: obligations.HasType, Subject: use, Type: t}, func() *logic.Term { return x.members.Is(v, nil, t, 0) })
}

// ReadByCastKey reads a table by a key that need not be among those that it was cast to.
func (x *Rules) ReadByCastKey(in *ir.Instr, cast *ast.Node, at symbolic.Location, key *symbolic.Value) *symbolic.Value {
	b, named, inherited := x.B, x.isAmong(key, x.Types.Of(cast)), x.Inherits(at.Object, key)
	if x.Checking() && x.sites.UsesInherited(in) {
		claim := obligations.Claim{Problem: obligations.OwnKey, Subject: cast.Expression(), Object: in.Node.Expression()}
		x.record.Insist(obligations.Site{Rule: verdict.Key, Node: in.Node}, b.Or(named, b.Not(inherited)), claim)
	}
	return x.ReadWhere(b.Or(named, x.HasKey(at.Object, key)), func() *symbolic.Value {
		return x.Doubting(x.Read(at), b.Or(named, b.Not(inherited)))
	}, x.Undefined)
}

// isAmong returns the formula that a value is one of a type's literals.
func (x *Rules) isAmong(v *symbolic.Value, t *typing.Type) *logic.Term {
	var options []*logic.Term
	for _, literal := range x.Types.Traits(t).Literals {
		options = append(options, x.Same(v, x.Literal(literal)))
	}
	return x.B.Or(options...)
}

// AssumeKey tells the solver which members of a literal a key of a few names may choose.
func (x *Rules) AssumeKey(in *ir.Instr, table, key *symbolic.Value) {
	if table.View == nil && table.Own == nil || ir.KeyOf(in.Node) == nil || key.Kinds != scalar.String {
		return
	}
	if t := x.Types.Of(ir.KeyOf(in.Node)); len(x.Types.Traits(t).Literals) > 1 && len(x.Types.Traits(t).Literals) <= heap.MaxItems {
		x.Assume(x.B.Implies(x.B.And(x.Lenient(), x.Sure(key)), x.isAmong(key, t)))
	}
}

package rules

import (
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// RequireNumber checks, before it runs, a division or a parse whose result is kept untested. Nothing is assumed
// afterwards, since neither throws.
func (x *Rules) RequireNumber(in *ir.Instr, plan *sites.Plan) {
	if plan.Sites[in] != verdict.NaN {
		return
	}
	site := obligations.Site{Rule: verdict.NaN, Node: in.Node}
	if in.Op == ir.Binary {
		divisor, node := x.Arg(in, 1), in.Node.AsBinaryExpression().Right
		claim := obligations.Claim{Problem: obligations.NonZero, Subject: node, Value: divisor.Value, Context: x.refine.ShownIn(node)}
		x.record.Require(site, x.B.Not(x.Same(symbolic.Plain(x.Enc.ToNumber(divisor.Value)), x.Literal(0.0))), claim)
		return
	}
	text, claim := x.Arg(in, 0), obligations.Claim{Problem: obligations.Parses}
	if in.Op == ir.Call {
		text, claim.Subject = x.Arg(in, 2), in.Node.Arguments()[0]
	} else {
		claim.Subject = in.Node.AsPrefixUnaryExpression().Operand
	}
	constant, isConstant := x.Enc.Text(text.Value)
	isPlain := isConstant && library.IsDigits(constant) && len(in.Args) <= 3
	x.record.Require(site, x.B.Or(x.B.Bool(isPlain), x.B.And(x.Has(text, scalar.Int), x.B.Bool(len(in.Args) <= 3))), claim)
}

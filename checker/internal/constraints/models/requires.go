package models

import (
	"regexp"
	"slices"
	"strconv"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/refine"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// requirePreconditions checks a call's `requires` clauses. They are not assumed afterwards, since a call may return without them.
func (c *libraryCall) requirePreconditions() {
	if len(c.contract.Requires) == 0 || !c.Checking() || c.sites.Plan(c.Frame.Func).Sites[c.in] != verdict.Throws {
		return
	}
	for _, requirement := range c.contract.Requires {
		claim := obligations.Claim{Problem: obligations.Admitted, At: c.Node, Object: ir.ObjectOf(ir.Innermost(c.Node.Expression()))}
		c.record.RequireBuilt(obligations.Site{Rule: verdict.Throws, Node: c.Node}, claim, func(claim *obligations.Claim) *logic.Term {
			c.describe(claim, requirement)
			scope := c.scope(nil)
			scope.Library = requiringCall{c}
			return c.refine.Truth(requirement, scope, -refine.Assuming)
		})
	}
}

// describe gives a claim the first argument that a requirement names, or else the length of the receiver.
func (c *libraryCall) describe(claim *obligations.Claim, requirement *rtype.Expr) {
	for position, v := range c.Args {
		if !v.Spread && !v.Kinds.Within(scalar.Reference) && names(requirement, c.contract.NameAt(position)) {
			claim.Subject, claim.Value = symbolic.ArgumentNode(c.Call, position), v.Value
			return
		}
	}
	if claim.Object != nil && c.ShapeOf(c.This, c.thisType()).Is(typing.Indexed) {
		claim.Length = c.Length(c.This, c.thisType())
	}
}

func names(e *rtype.Expr, parameter string) bool {
	return e.Op == rtype.Name && e.Text == parameter || slices.ContainsFunc(e.Args, func(arg *rtype.Expr) bool { return names(arg, parameter) })
}

// requiringCall is a call while its `requires` clauses are evaluated.
type requiringCall struct{ *libraryCall }

// Evaluate adds the functions that serve only those.
func (c requiringCall) Evaluate(e *rtype.Expr, s *symbolic.Scope) *symbolic.Value {
	b := c.B
	operand := func(i int) *symbolic.Value { return c.refine.Expr(e.Args[i], s) }
	switch e.Text {
	case "passed":
		return c.Boolean(b.Lt(b.Int(int64(c.contract.Position(e.Args[0].Text))), c.count(c.Args)))
	case "inRange":
		n, isFinite := c.truncated(operand(0))
		return c.Boolean(b.And(isFinite, c.Enc.AtMost(operand(1).Value, n), c.Enc.AtMost(n, operand(2).Value)))
	case "isCount":
		n, isFinite := c.truncated(operand(0))
		return c.Boolean(b.And(isFinite, b.Le(b.Int(0), n.Payload)))
	case "hasElement":
		list := operand(0)
		return c.Boolean(b.And(b.Lt(b.Int(0), c.Length(list, c.TypeOf(list))), b.Not(c.Absent(list, c.TypeOf(list), b.Int(0)))))
	case "isDigits":
		text, isConstant := c.Enc.Text(operand(0).Value)
		return c.Boolean(b.Bool(isConstant && library.IsDigits(text)))
	case "bytes":
		return c.byteLength(operand(0))
	case "isWindow":
		return c.Boolean(b.Bool(c.isWindow()))
	}
	return c.libraryCall.Evaluate(e, s)
}

// truncated returns the integer that a built-in takes an argument for, and the formula that there is one.
func (c *libraryCall) truncated(v *symbolic.Value) (scalar.Value, *logic.Term) {
	n := c.B.Ite(c.Has(v, scalar.Finite), c.Enc.Trunc(c.Enc.ToNumber(v.Value)).Payload, c.B.Int(0))
	return c.Enc.Int(n), c.Has(v, scalar.Finite|scalar.NaN|scalar.Undefined)
}

func (c *libraryCall) byteLength(v *symbolic.Value) *symbolic.Value {
	symbol := c.Types.Member(c.TypeOf(v), "byteLength")
	if symbol == nil || !v.Kinds.Meets(scalar.Object) {
		return c.Unknown(nil)
	}
	size := c.Member(v, symbol, "byteLength")
	c.Assume(c.B.And(c.Has(size, scalar.Int), c.B.Le(c.B.Int(0), size.Payload)))
	return c.Integer(size.Payload)
}

var bitsInName = regexp.MustCompile(`\d+`)

// elementWidth returns the bytes in an element of the typed array that the call makes.
func (c *libraryCall) elementWidth() int64 {
	const widest = 8
	bits, err := strconv.ParseInt(bitsInName.FindString(c.Types.BuiltinClass(c.resultType())), 10, 64)
	if err != nil {
		return widest
	}
	return bits / 8
}

// isWindow reports whether the arguments are `view.buffer, view.byteOffset`, with or without `view.byteLength`.
func (c *libraryCall) isWindow() bool {
	arguments := c.Node.Arguments()
	if len(arguments) < 2 || len(arguments) > 3 || ir.ObjectOf(arguments[0]) == nil {
		return false
	}
	for i, name := range []string{"buffer", "byteOffset", "byteLength"}[:len(arguments)] {
		read := c.in.Arguments()[i]
		if read.Op != ir.GetField || read.Name != name || read.Node.Kind != ast.KindPropertyAccessExpression ||
			!c.Types.IsLibrary(typing.Declaration(c.Types.Property(read.Node, name))) || c.Arg(read, 0).Payload != c.Arg(c.in.Arguments()[0], 0).Payload {
			return false
		}
	}
	return true
}

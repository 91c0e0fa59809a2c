package sites

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// findGroupUses records the values that may hold a regular expression's groups, where they go on as plain strings.
// tsc says that a match holds strings, but a group that took no part is undefined:
//
//	return /(-)?(\d+)/.exec(text)!.slice(1); // a string[] whose first element may be undefined
func (g *Finder) findGroupUses(graph *ir.Graph, list []conversions.Conversion, p *Plan) {
	mayHold := func(v *ir.Value) bool {
		t := g.values.TypeOf(v)
		if v.Op == ir.Call && g.readsAllMembers(v) {
			return false
		}
		return g.Types.IsMatch(t) || g.Types.IsGroups(t) ||
			g.Types.Traits(t).Shape == typing.Array && g.Types.Element(t, -1) == g.Types.GetStringType() && v.Op != ir.Const && g.handlesMatches(ir.Unit(v.Node))
	}
	for _, c := range list {
		isCopied := c.Spread == access.Any && g.Types.IsGroups(g.values.TypeOf(c.Value)) && !g.isOnlyReadByName(c.User.Node)
		if c.Kind != conversions.Result && c.Inferred && !isCopied || c.Kind == conversions.Pattern || !mayHold(c.Value) || g.followsGroups(c) {
			continue
		}
		to, _ := g.values.To(c.Target)
		if c.Spread == "" && !typing.IsTop(to) && !g.Types.IsMatch(to) && !g.Types.IsGroups(to) {
			to = cmp.Or(g.values.Types.Yielded(to), g.Types.Element(to, -1), g.Types.GetStringIndexType(g.Types.GetNonNullableType(to)), g.objectValues(c))
		}
		if c.Spread != "" && g.Types.IsGroups(g.Types.GetNonNullableType(g.values.TypeOf(c.Value))) && g.values.Types.Yielded(to) == nil && !typing.IsPrimitive(to) {
			to = g.Types.GetStringIndexType(cmp.Or(to, g.values.TypeOf(c.Value)))
		}
		if to != nil && g.Types.Kinds(to).Meets(scalar.String) && !typing.AcceptsUndefined(to) {
			p.GroupUses[c.Value.Instr] = c.Node
		}
	}
	for user := range graph.Values {
		receiver, list := g.visitor(user)
		if receiver != nil && list.Node != nil && mayHold(list) && g.NeedsElement(receiver) {
			p.GroupUses[list.Instr] = list.Node
		}
	}
}

// isOnlyReadByName reports whether an object goes to a variable of which only named members are read. Each read has its own proof.
func (g *Finder) isOnlyReadByName(object *ast.Node) bool {
	v := g.storedIn(object)
	// `in` proves that a key is there, and says nothing of its value.
	isAsked := func(use *ast.Node) bool {
		return ast.IsBinaryExpression(use.Parent) && use.Parent.AsBinaryExpression().OperatorToken.Kind == ast.KindInKeyword
	}
	isTrusted := func(use *ast.Node) bool {
		return ast.IsPropertyAccessExpression(use.Parent) && !ir.IsTested(use.Parent) && !ast.IsNonNullExpression(use.Parent.Parent)
	}
	if v == nil || slices.ContainsFunc(v.Usage().References, isAsked) && slices.ContainsFunc(v.Usage().References, isTrusted) {
		return false
	}
	return !v.Usage().Exported && !slices.ContainsFunc(v.Usage().References, func(use *ast.Node) bool {
		return use.Parent.Kind != ast.KindPropertyAccessExpression && use.Parent.Kind != ast.KindBinaryExpression || ast.IsAssignmentExpression(use.Parent, false) || ast.IsLogicalOrCoalescingBinaryExpression(use.Parent)
	})
}

func (g *Finder) readsAllMembers(call *ir.Value) bool {
	contract := g.Effects.Callee(call.Instr).Contract
	return contract != nil && contract.Model == "readsAll"
}

// objectValues returns `string` for the argument of Object.values and its like, which hand out a dictionary's values.
func (g *Finder) objectValues(c conversions.Conversion) *typing.Type {
	if c.Kind == conversions.Argument && c.User.Node.Kind == ast.KindCallExpression {
		if contract := g.Effects.Callee(c.User.Instr).Contract; contract != nil && contract.Model == "readsAll" {
			return g.Types.GetStringType()
		}
	}
	return nil
}

// followsGroups reports whether the groups are still known as such after a conversion.
func (g *Finder) followsGroups(c conversions.Conversion) bool {
	if c.Kind != conversions.Argument || c.Spread != "" {
		return false
	}
	callee := g.Effects.Callee(c.User.Instr)
	if callee.Contract != nil {
		return callee.Contract.Model == "from" && len(c.User.Arguments()) == 1 || callee.Contract.Name == "keys"
	}
	if len(callee.Functions) != 1 || !ast.IsFunctionLike(callee.Functions[0]) || ast.GetSourceFileOfNode(callee.Functions[0]) != g.file {
		return false
	}
	parameters := ir.Parameters(callee.Functions[0])
	return c.Position < len(parameters) && g.ReceivesMatch(parameters[c.Position])
}

// visitor returns the variable or parameter that a loop or a library call gives each element of a list, and that list.
func (g *Finder) visitor(user *ir.Value) (receiver *ast.Node, list *ir.Value) {
	if user.Op == ir.Next {
		return user.Node, user.Arg(0)
	}
	if user.Op != ir.Call || len(user.Arguments()) == 0 || user.Args[0].Op != ir.GetField {
		return nil, nil
	}
	contract := library.Lookup("Array", user.Args[0].Name)
	if contract == nil || !slices.Contains(contract.CallbackArguments, "element") || !g.Effects.MayBeFunction(user.Args[2]) {
		return nil, nil
	}
	if user.Args[2].Op != ir.Closure {
		return user.Node, user.Arg(1)
	}
	if parameters, position := ir.Parameters(user.Args[2].Node), slices.Index(contract.CallbackArguments, "element"); position < len(parameters) {
		return parameters[position], user.Arg(1)
	}
	return nil, nil
}

// NeedsElement reports whether what receives an element takes it for a string without a test.
func (g *Finder) NeedsElement(receiver *ast.Node) bool {
	if !ast.IsVariableLike(receiver) || !ast.IsIdentifier(receiver.Name()) {
		return true
	}
	references := g.Program.Declared(receiver).Usage().References
	return receiver.Initializer() == nil && !typing.AcceptsUndefined(g.Types.Declared(receiver)) && slices.ContainsFunc(references, func(reference *ast.Node) bool {
		if reference.Parent.Kind == ast.KindArrowFunction {
			// It is all that a callback gives, which only `map` hands on.
			contract := g.Effects.ContractAt(receiver.Parent.Parent)
			return contract == nil || contract.Model == "map"
		}
		return !ir.IsTested(reference) && !ir.IsBehindTest(reference, references)
	})
}

// handlesMatches reports whether a unit makes a match, or is given one.
func (g *Finder) handlesMatches(unit *ast.Node) bool {
	handles, known := g.matching[unit]
	if known {
		return handles
	}
	for _, name := range []string{"exec", "match", "matchAll", "split"} {
		handles = handles || slices.ContainsFunc(g.Program.Index(g.file).Accesses[name], func(access *ast.Node) bool {
			call := access.Parent
			return unit.Contains(access) && call.Kind == ast.KindCallExpression && len(call.Arguments()) > 0 && ir.Unit(access) == unit &&
				(name != "split" || g.Types.Kinds(g.Types.Of(call.Arguments()[0])).Meets(scalar.Object))
		})
	}
	g.matching[unit] = handles || ast.IsFunctionLike(unit) && slices.ContainsFunc(unit.Parameters(), func(parameter *ast.Node) bool {
		return g.Types.IsMatch(g.Types.Declared(parameter)) || g.ReceivesMatch(parameter)
	})
	return g.matching[unit]
}

// ReceivesMatch reports whether the file shows every call of a function, and some call passes a match for a parameter.
func (g *Finder) ReceivesMatch(parameter *ast.Node) bool {
	function, t := parameter.Parent, g.Types.Declared(parameter)
	if g.Types.Traits(t).Shape != typing.Array || g.Types.Element(t, -1) != g.Types.GetStringType() || !ir.IsUnit(function) || parameter.AsParameterDeclaration().DotDotDotToken != nil {
		return false
	}
	calls, _ := g.Effects.Callers(function)
	position := slices.Index(ir.Parameters(function), parameter)
	return slices.ContainsFunc(calls, func(call *ast.Node) bool {
		return position >= 0 && position < len(call.Arguments()) && g.Types.IsMatch(g.Types.Of(call.Arguments()[position]))
	})
}

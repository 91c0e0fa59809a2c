package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec"
)

// typeParameters returns those that a call instantiates.
func typeParameters(declaration *ast.Node) []*ast.Node {
	switch {
	case declaration == nil || !ast.IsFunctionLike(declaration):
		return nil
	case declaration.Kind == ast.KindConstructor:
		return declaration.Parent.TypeParameters()
	}
	return declaration.TypeParameters()
}

func (c *contract) bindType(parameter *ast.Node, argument typeArgument) {
	s := c.clauses[0].scope
	if s.typeArguments == nil {
		s.typeArguments = map[*ast.Node]typeArgument{}
	}
	s.typeArguments[parameter] = argument
}

// bindTypeArguments gives type parameters the refinements that a call writes for them, or that its arrays carry.
func (x *executor) bindTypeArguments(c *contract, call *invocation, declaration *ast.Node) {
	if !call.written || len(c.clauses) == 0 {
		return
	}
	own := c.clauses[0]
	for position, parameter := range typeParameters(declaration) {
		if written := call.node.TypeArguments(); position < len(written) {
			if r := (refined{x.Specs.FromNode(written[position]), &scope{frame: x.frame, lasting: true}}); r.matters() && isFollowed(own.Signature, parameter) {
				c.bindType(parameter, typeArgument{refined: r})
			}
			continue
		}
		for i, p := range own.Params {
			if p.Type == nil || p.Type.Element == nil || p.Type.Element.Parameter != parameter || p.Rest || i >= len(call.args) || hasSpread(call.args) {
				continue
			}
			// With no other way in, all that the function has of the type are the array's elements.
			if held := call.args[i].refined; held.t != nil && held.t.Tuple == nil && held.part(held.t.Element).matters() &&
				isFollowed(own.Signature, parameter) && isParametric(declaration) && inflows(own.Signature, parameter) == 1 {
				c.bindType(parameter, typeArgument{refined: held.part(held.t.Element)})
			}
		}
	}
}

// isParametric reports whether a function's body was checked, so that it cannot make up values of its type parameters.
func isParametric(declaration *ast.Node) bool {
	return declaration.Flags&ast.NodeFlagsAmbient == 0 && declaration.Body() != nil
}

// isFollowed reports whether every use of a type parameter in a signature is one that refinements can follow.
func isFollowed(signature *spec.Signature, parameter *ast.Node) bool {
	followed := true
	var visit func(*spec.Type)
	visit = func(t *spec.Type) {
		if t != nil {
			followed = followed && !slices.Contains(t.Hidden, parameter) && !slices.ContainsFunc(t.Arguments, func(a *spec.Type) bool { return mentions(a, parameter) })
			t.Parts(visit)
		}
	}
	visit(&spec.Type{Function: signature})
	return followed && !slices.ContainsFunc(parameter.Parent.TypeParameters(), func(other *ast.Node) bool {
		return other != parameter && other.AsTypeParameterDeclaration().Constraint != nil
	})
}

func mentions(t *spec.Type, parameter *ast.Node) (found bool) {
	if t == nil {
		return false
	}
	t.Parts(func(part *spec.Type) { found = found || mentions(part, parameter) })
	return found || t.Parameter == parameter
}

// inflows counts the parameters through which values of a type parameter can reach a function.
func inflows(signature *spec.Signature, parameter *ast.Node) (count int) {
	for _, p := range signature.Params {
		if t := p.Type; t != nil && t.Function != nil && mentions(t.Function.Result, parameter) || t != nil && t.Function == nil && mentions(t, parameter) {
			count++
		}
	}
	return count
}

// inferTypeArguments guesses a refinement for each type parameter that stands for numbers, as in a fold over indices.
func (x *executor) inferTypeArguments(c *contract, call *invocation) {
	if call.signature == nil || len(c.clauses) != 1 || hasSpread(call.args) {
		return
	}
	declaration, own := call.signature.Declaration(), c.clauses[0]
	for _, parameter := range typeParameters(declaration) {
		_, bound := own.scope.typeArguments[parameter]
		if bound || call.constructs || !isFollowed(own.Signature, parameter) || !isParametric(declaration) && len(call.targets) != 1 {
			continue
		}
		seeded, simple := false, isBareOrAbsent(own.Result, parameter)
		for position, p := range own.Params {
			switch t := p.Type; {
			case t != nil && t.Function != nil:
				simple = simple && isBareOrAbsent(t.Function.Result, parameter) &&
					!slices.ContainsFunc(t.Function.Params, func(q *spec.Param) bool { return !isBareOrAbsent(q.Type, parameter) }) &&
					(!mentions(t, parameter) || position < len(call.args) && call.args[position].own != nil && call.args[position].own.closure != nil)
			default:
				simple = simple && isBareOrAbsent(t, parameter) && (!p.Rest || !mentions(t, parameter))
				seeded = seeded || mentions(t, parameter) && position < len(call.args) && call.args[position].Kinds.Within(scalar.Number)
			}
		}
		if seeded && simple {
			inflow := new([]observation)
			c.bindType(parameter, typeArgument{inflow: inflow, guess: x.localGuess(x.mark(), false, func() []observation { return *inflow })})
		}
	}
}

func isBareOrAbsent(t *spec.Type, parameter *ast.Node) bool {
	return !mentions(t, parameter) || t.Parameter == parameter
}

// withTypeArguments returns a new object that remembers the refined type arguments written for it.
func (x *executor) withTypeArguments(object *value, call *invocation) *value {
	if !call.written || call.node.Kind != ast.KindNewExpression || object.typ == nil {
		return object
	}
	t := &spec.Type{Named: object.typ.Symbol()}
	for _, node := range call.node.TypeArguments() {
		t.Arguments = append(t.Arguments, x.Specs.FromNode(node))
	}
	if !slices.ContainsFunc(t.Arguments, (*spec.Type).IsRefined) {
		return object
	}
	object = object.copy()
	object.refined = refined{t, &scope{frame: x.frame, lasting: true}}
	return object
}

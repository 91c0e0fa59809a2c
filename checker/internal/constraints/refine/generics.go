package refine

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/infer"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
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

func (c *Contract) bindType(parameter *ast.Node, argument symbolic.TypeArgument) {
	s := c.clauses[0].scope
	if s.TypeArguments == nil {
		s.TypeArguments = map[*ast.Node]symbolic.TypeArgument{}
	}
	s.TypeArguments[parameter] = argument
}

// bindTypeArguments gives type parameters the refinements that a call writes for them, or that its arrays carry.
func (x *Refiner) bindTypeArguments(c *Contract, call *symbolic.Call, declaration *ast.Node) {
	if !call.Written || len(c.clauses) == 0 {
		return
	}
	own := c.clauses[0]
	for position, parameter := range typeParameters(declaration) {
		if written := call.Node.TypeArguments(); position < len(written) {
			if r := (symbolic.Refined{Type: x.Specs.FromNode(written[position]), Scope: &symbolic.Scope{Frame: x.Frame, Lasting: true}}); r.Matters() && isFollowed(own.Signature, parameter) {
				c.bindType(parameter, symbolic.TypeArgument{Refined: r})
			}
			continue
		}
		for i, p := range own.Params {
			if p.Type == nil || p.Type.Element == nil || p.Type.Element.Parameter != parameter || p.Rest || i >= len(call.Args) || symbolic.HasSpread(call.Args) {
				continue
			}
			// With no other way in, all that the function has of the type are the array's elements.
			if held := call.Args[i].Refined; held.Type != nil && held.Type.Tuple == nil && held.Part(held.Type.Element).Matters() &&
				isFollowed(own.Signature, parameter) && isParametric(declaration) && inflows(own.Signature, parameter) == 1 {
				c.bindType(parameter, symbolic.TypeArgument{Refined: held.Part(held.Type.Element)})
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
func (x *Refiner) inferTypeArguments(c *Contract, call *symbolic.Call) {
	if call.Signature == nil || len(c.clauses) != 1 || symbolic.HasSpread(call.Args) {
		return
	}
	declaration, own := call.Signature.Declaration(), c.clauses[0]
	for _, parameter := range typeParameters(declaration) {
		_, bound := own.scope.TypeArguments[parameter]
		if bound || call.Constructs || !isFollowed(own.Signature, parameter) || !isParametric(declaration) && len(call.Targets) != 1 {
			continue
		}
		seeded, simple := false, isBareOrAbsent(own.Result, parameter)
		for position, p := range own.Params {
			switch t := p.Type; {
			case t != nil && t.Function != nil:
				simple = simple && isBareOrAbsent(t.Function.Result, parameter) &&
					!slices.ContainsFunc(t.Function.Params, func(q *spec.Param) bool { return !isBareOrAbsent(q.Type, parameter) }) &&
					(!mentions(t, parameter) || position < len(call.Args) && call.Args[position].Own != nil && call.Args[position].Own.Closure != nil)
			default:
				simple = simple && isBareOrAbsent(t, parameter) && (!p.Rest || !mentions(t, parameter))
				seeded = seeded || mentions(t, parameter) && position < len(call.Args) && call.Args[position].Kinds.Within(scalar.Number)
			}
		}
		if seeded && simple {
			argument := &inferredArgument{}
			argument.guess = x.Infer.LocalGuess(x.Mark(), false, func() []infer.Observation { return argument.inflow })
			c.bindType(parameter, symbolic.TypeArgument{Inferred: argument})
		}
	}
}

func isBareOrAbsent(t *spec.Type, parameter *ast.Node) bool {
	return !mentions(t, parameter) || t.Parameter == parameter
}

// WithTypeArguments returns a new object that remembers the refined type arguments written for it.
func (x *Refiner) WithTypeArguments(object *symbolic.Value, call *symbolic.Call) *symbolic.Value {
	if !call.Written || call.Node.Kind != ast.KindNewExpression || object.Type == nil {
		return object
	}
	t := &spec.Type{Named: object.Type.Symbol()}
	for _, node := range call.Node.TypeArguments() {
		t.Arguments = append(t.Arguments, x.Specs.FromNode(node))
	}
	if !slices.ContainsFunc(t.Arguments, (*spec.Type).IsRefined) {
		return object
	}
	object = object.Copy()
	object.Refined = symbolic.Refined{Type: t, Scope: &symbolic.Scope{Frame: x.Frame, Lasting: true}}
	return object
}

// inferredArgument is a type argument whose refinement is guessed.
type inferredArgument struct {
	guess *infer.Guess
	// inflow collects what the guess must cover.
	inflow []infer.Observation
}

package hazards

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// checkFunctionValue checks a function expression against the function type of its slot.
func (c *Checker) checkFunctionValue(function *ast.Node) {
	typed := slices.ContainsFunc(function.Parameters(), func(p *ast.Node) bool { return p.Type() != nil })
	if !c.aliases || !typed && !c.annotated {
		return
	}
	if to := c.slotOf(function); c.onlySignature(to.typ) != nil {
		c.checkFunction(function, function, to.view, to.declaration)
	}
}

// checkFunction checks a function against a type through which it will be called. Findings stand at
// its parameters if it is written in place, and otherwise at site.
func (c *Checker) checkFunction(site, function *ast.Node, expected view, declaration *ast.Node) {
	signature := c.onlySignature(expected.typ)
	for i, parameter := range parametersOf(function) {
		if isRest(parameter) || i >= len(signature.Parameters()) && !signature.HasRestParameter() {
			break
		}
		given, taken := c.argumentView(site, parameter, expected, i), c.declaredView(parameter)
		at := site
		if site == function {
			at = parameter.Name()
		}
		if len(function.TypeParameters())+len(signature.TypeParameters()) == 0 && c.narrows(given.typ, taken.typ) && c.isBivariant(function, signature) {
			c.reportNarrowed(at, parameter, given, taken, signature.Declaration())
		}
		gaps := slices.DeleteFunc(slices.Clone(c.gapsBetween(given, taken)), func(g gap) bool {
			return g.kind == trustsAny || g.kind == bivariant || g.kind == promisesRefined || g.kind == promisesUnique && accessOf(given.spec) == spec.Unique ||
				c.isInstantiated(site, function, expected, i, g)
		})
		if taken.spec.MentionsLength() && function.Body() != nil && accessOf(given.spec) != spec.Unique && !given.isImmutable() &&
			!c.isFixed(given) && !ast.IsClassElement(function) && c.fixes(function, i) != nil {
			gaps = append(gaps, gap{kind: promisesFixed, from: given, to: taken})
		}
		c.checkGaps(conversion{node: at, to: slot{view: taken, declaration: parameter}, given: true, follow: func(p path, how tracking) []use {
			return c.explore(how, func(t *trail) {
				if function.Body() != nil {
					t.consult(function)
					t.uses = t.parameter(function, i, p)
				} else if site != function {
					t.escape(site, taken, p)
				}
			})
		}}, gaps)
	}
	if function.Type() != nil || site != function || ast.IsClassElement(function) && !ast.IsObjectLiteralMethod(function) {
		result := view{typ: c.types.GetReturnTypeOfSignature(signature)}
		if expected.spec != nil && expected.spec.Function != nil {
			result.spec = awaited(expected.spec.Function.Result)
		}
		c.checkResult(site, function, result, declaration)
	}
}

// argumentView returns how the callers of a function type see what they pass to the parameter at position i.
func (c *Checker) argumentView(site, parameter *ast.Node, expected view, i int) view {
	given := view{typ: c.types.GetTypeAtPosition(c.onlySignature(expected.typ), i)}
	if expected.spec != nil && expected.spec.Function != nil && i < len(expected.spec.Function.Params) {
		given.spec = expected.spec.Function.Params[i].Type
	}
	if from := c.callbackSource(site, i); from.value != nil && c.annotated {
		part := c.at(c.viewOf(from.value), from.path)
		given.spec, given.holds = part.spec, part.holds
	}
	if parameter.Initializer() != nil {
		given.typ = c.withoutUndefined(given.typ)
	}
	return given
}

// isInstantiated reports whether a gap at position i only arises because a generic function calls the elements
// of a list T. The function cannot make up a T, so it is enough that those in its other arguments fit the list.
func (c *Checker) isInstantiated(site, function *ast.Node, expected view, i int, g gap) bool {
	if g.kind != widened && g.kind != unrefined || g.path != "" || collections[c.libraryType(g.to.typ)] != listed {
		return false
	}
	variable, wanted := c.elementType(g.to.typ), c.member(g.from, g.key)
	declaration := declarationOf(variable.Symbol())
	if !variable.IsTypeParameter() || !slices.Contains(function.TypeParameters(), declaration) || len(parametersOf(function)) != len(function.Parameters()) ||
		slices.ContainsFunc(function.TypeParameters(), func(other *ast.Node) bool {
			return spells(other.AsTypeParameterDeclaration().Constraint, nameOf(declaration))
		}) {
		return false // a bound that mentions T is one more source of it
	}
	for j, parameter := range parametersOf(function) {
		if j == i || isPrimitive(c.declaredView(parameter).typ) {
			continue
		}
		given, taken := c.argumentView(site, parameter, expected, j), c.declaredView(parameter).typ
		if collections[c.libraryType(taken)] == listed && !isRest(parameter) {
			given, taken = c.member(given, element), c.elementType(taken)
		}
		if taken != variable && !taken.IsTypeParameter() ||
			taken == variable && (given.typ == nil || !c.types.IsTypeAssignableTo(given.typ, wanted.typ) || !implies(given.spec, wanted.spec)) {
			return false
		}
	}
	return true
}

func (c *Checker) callbackSource(callback *ast.Node, i int) source {
	if argumentIndex(callback) == 0 && receiverOf(callback.Parent) != nil {
		if p, ok := callbackPath(c.libraryCall(callback.Parent), i); ok {
			return source{receiverOf(callback.Parent), p}
		}
	}
	return source{}
}

// checkResult checks what a function returns against what the callers of a function type take it for.
// The `return` statements were checked against its own result type.
func (c *Checker) checkResult(site, function *ast.Node, to view, declaration *ast.Node) {
	own := c.resultView(function)
	if mentionsThis(own.typ) {
		return // the caller has that reference already
	}
	if site == function && function.Name() != nil {
		site = function.Name()
	}
	for _, g := range c.gapsBetween(own, to) {
		what, problem := claim{kind: moved, deep: g.deep}, "its result may be shared"
		switch {
		case g.kind == promisesImmutable:
			what = claim{kind: unwritten, key: g.key, deep: g.deep}
		case g.kind == promisesUnique && accessOf(own.spec) != spec.Unique:
		case g.kind == unlocked && c.mayWrite(g.to, g.key):
			problem = "its result is read-only"
		case g.kind == unrefined && c.mayWrite(g.to, g.key) && !c.inLibrary(declaration):
			problem = "its result would lose a refinement"
		case g.kind == uncompared:
			c.reportUncompared(site, g)
			return
		default:
			continue
		}
		found := &obstacle{}
		if function.Body() != nil {
			c.consult(function)
			found = nil
			for _, result := range resultsOf(function) {
				if found == nil {
					found = c.challenge(result, g.path, what)
				}
			}
		}
		if found != nil {
			c.fail(ruleOf[g.kind], site, fmt.Sprintf("%s is taken to return %s, but %s", quote(site), c.describe(to), problem),
				"have it return a fresh copy, or make the two result types agree", note(found.node, "%s", found.reason), note(declaration, "callers go by this declaration"))
			return
		}
	}
}

// narrows reports whether a parameter of type taken refuses some argument of type given.
func (c *Checker) narrows(given, taken *checker.Type) bool {
	return given != taken && !isAny(given) && c.enabled(verdict.Variance) && !c.types.IsTypeAssignableTo(given, taken) &&
		c.types.IsTypeAssignableTo(taken, given) && !mentionsThis(given)
}

// mentionsThis reports whether a type is `this`, which in a subclass is the subclass.
func mentionsThis(t *checker.Type) bool {
	return t.IsTypeParameter() && t.AsTypeParameter().IsThisType()
}

// isBivariant reports whether tsc lets a function's parameters be narrower than the signature's.
func (c *Checker) isBivariant(function *ast.Node, expected *checker.Signature) bool {
	options := c.program.Options()
	return !options.GetStrictOptionValue(options.StrictFunctionTypes) || function.Kind == ast.KindMethodDeclaration || function.Kind == ast.KindMethodSignature ||
		expected.Declaration() != nil && (expected.Declaration().Kind == ast.KindMethodDeclaration || expected.Declaration().Kind == ast.KindMethodSignature)
}

func (c *Checker) reportNarrowed(at, parameter *ast.Node, given, taken view, base *ast.Node) {
	wide := c.describe(view{typ: given.typ})
	c.fail(verdict.Variance, at,
		fmt.Sprintf("the parameter %s takes only %s, but callers of the wider type may pass any %s", quote(parameter.Name()), c.describe(view{typ: taken.typ}), wide),
		"accept "+wide+", and test the argument in the body", note(base, "callers go by this signature"))
}

// Package instances checks the type arguments of each call, element and base class against what the generic code presumes of them.
//
// Package presumptions lists those once for a generic body. Here each is refuted or not, by types alone (refute.go), but for
// a generic read, which goes to the prover (lookups.go).
package instances

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/presumptions"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Checker adds its findings to a pass.
type Checker struct {
	*finding.Pass
	generics *presumptions.Finder
	// converts checks that a call's result is an object which came in with another type.
	converts func(call *ir.Value, from *typing.Type)

	// ProveRead is that of the file being checked.
	ProveRead ReadProver
}

// New returns a checker.
func New(pass *finding.Pass, generics *presumptions.Finder, converts func(*ir.Value, *typing.Type)) *Checker {
	return &Checker{Pass: pass, generics: generics, converts: converts}
}

// Check checks the type arguments of a call, an element or a base class against what the generic code presumes of them.
// If isValue is set, the site is a generic function that goes on to be called elsewhere.
func (k *Checker) Check(site, generic *ast.Node, instance typing.Instance, isValue bool) {
	isReported := func(other verdict.Site) bool {
		return !other.Proven && other.Rule == verdict.Variance && other.Node.Parent == site
	}
	if generic == nil || slices.ContainsFunc(k.Sites, isReported) {
		return
	}
	at := site
	if ast.IsCallOrNewExpression(site) {
		at = site.Expression()
	}
	for _, p := range k.generics.Of(generic) {
		argument := instance[p.Parameter]
		// A type parameter is checked where it is chosen in its turn.
		if typing.IsTop(argument) || argument.IsTypeParameter() || k.Types.DerivedFrom(argument) != nil {
			continue
		}
		if p.Kind == presumptions.Closed {
			if k.checkLookup(site, instance, p, isValue) {
				return
			}
		} else if rule, problem, help := k.refutes(site, generic, instance, p); problem != "" && k.Enabled(rule) {
			k.Fail(rule, at, fmt.Sprintf("%s is %s here, %s", k.DescribeType(p.Parameter), k.DescribeType(argument), problem), help, finding.Note(p.At, "the generic code does that here"))
			if p.Kind == presumptions.Assignable {
				k.Sites[len(k.Sites)-1].Shared.Span = verdict.SpanOf(p.At) // one change there serves every caller
			}
			return
		}
	}
}

// CheckOverrides is Check for the methods that may run in place of the generic one that a call names.
func (k *Checker) CheckOverrides(call *ast.Node) {
	if call.Kind != ast.KindCallExpression {
		return
	}
	resolved := k.Types.GetResolvedSignature(call)
	method := resolved.Declaration()
	if method == nil || method.Kind != ast.KindMethodDeclaration || len(method.TypeParameters()) == 0 || method.Flags&ast.NodeFlagsAmbient != 0 || !ast.IsClassLike(method.Parent) {
		return
	}
	for _, override := range k.Effects.Overrides(method) {
		if k.Effects.Consult(override); ast.IsFunctionLike(override) && len(override.TypeParameters()) > 0 {
			k.Check(call, override, k.Types.InstanceOf(k.Types.GetSignatureFromDeclaration(override), resolved), false)
		}
	}
}

package infer

import (
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
)

// proposeQualifiers instantiates the user's candidates, with counters and fixed numbers for their free names.
func (g *guesser) proposeQualifiers() {
	g.proposeFromResults()
	g.proposeFields()
	if !g.Annotated {
		return
	}
	var counters, numbers []*symbolic.Value
	for _, s := range g.subjects {
		if isCounter(s.value) {
			counters = append(counters, s.value)
		}
	}
	numbers = slices.Clone(counters)
	for _, limit := range g.limitsNear(g.head.FirstComparison, g.isFixed) {
		numbers = append(numbers, g.Integer(limit))
	}
	for _, s := range g.head.frame.Constants(g.head.Time) {
		if s.Kinds.Meets(scalar.Int|scalar.Object|scalar.String) && g.isFixed(s.Payload) {
			numbers = append(numbers, s)
		}
	}
	for _, qualifier := range g.Specs.Qualifiers(g.File) {
		var wildcards []string
		qualifier.Contains(func(e *rtype.Expr) bool {
			if e.Op == rtype.Name && !slices.Contains(wildcards, e.Text) {
				wildcards = append(wildcards, e.Text)
			}
			return false
		})
		budget := maxCandidates * 2
		for _, self := range counters {
			g.instantiate(qualifier, &symbolic.Scope{Self: self, Names: map[string]*symbolic.Value{}}, wildcards, numbers, &budget)
		}
	}
}

func (g *guesser) instantiate(qualifier *rtype.Expr, s *symbolic.Scope, wildcards []string, values []*symbolic.Value, budget *int) {
	if len(wildcards) == 0 {
		*budget--
		g.Probe(g.head.after, func() { g.propose(g.annotations.Qualify(qualifier, s)) })
		return
	}
	for _, v := range values {
		if v != s.Self && *budget > 0 {
			s.Names[wildcards[0]] = v
			g.instantiate(qualifier, s, wildcards[1:], values, budget)
		}
	}
}

package constraints

import (
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec"
)

// proposeQualifiers instantiates the user's candidates, with counters and fixed numbers for their free names.
func (g *guesser) proposeQualifiers() {
	if !g.annotated {
		return
	}
	var counters, numbers []*value
	for _, s := range g.subjects {
		if isCounter(s.value) {
			counters = append(counters, s.value)
		}
	}
	numbers = slices.Clone(counters)
	for _, limit := range g.limitsNear(g.head.firstComparison, g.isFixed) {
		numbers = append(numbers, g.integer(limit))
	}
	for _, s := range g.head.frame.constants(g.head.time) {
		if s.Kinds.Meets(scalar.Int|scalar.Object|scalar.String) && g.isFixed(s.Payload) {
			numbers = append(numbers, s)
		}
	}
	for _, qualifier := range g.Specs.Qualifiers(g.file) {
		var wildcards []string
		qualifier.Contains(func(e *spec.Expr) bool {
			if e.Op == spec.Name && !slices.Contains(wildcards, e.Text) {
				wildcards = append(wildcards, e.Text)
			}
			return false
		})
		budget := maxCandidates * 2
		for _, self := range counters {
			g.instantiate(qualifier, &scope{self: self, names: map[string]*value{}}, wildcards, numbers, &budget)
		}
	}
}

func (g *guesser) instantiate(qualifier *spec.Expr, s *scope, wildcards []string, values []*value, budget *int) {
	if len(wildcards) == 0 {
		*budget--
		g.probe(g.head.after, func() { g.propose(g.truth(qualifier, s, neutral)) })
		return
	}
	for _, v := range values {
		if v != s.self && *budget > 0 {
			s.names[wildcards[0]] = v
			g.instantiate(qualifier, s, wildcards[1:], values, budget)
		}
	}
}

package prover

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/refine"
	"github.com/rsc-verify/rsc/checker/internal/explain"
	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Proofs guess no signatures, so one is found only to be shown. The function is executed under trial contracts: first
// with every candidate precondition, then without each in turn. Those that some proof needs stay.

// contractsAt returns a sentence for each function that is named in a range, and of which a contract can be inferred.
func (p *Prover) contractsAt(file *ast.SourceFile, start, end int) (sentences []string) {
	for _, unit := range p.stages.Program.Units(file) {
		draft := explain.NewDraft(p.stages.Types, unit)
		if draft == nil || draft.Name.End <= start || draft.Name.Start >= end {
			continue
		}
		p.weaken(file, draft)
		_, draft.Result = p.try(file, draft, draft.Result)
		if annotation := draft.Annotation(); annotation != "" {
			sentences = append(sentences, "inferred contract: "+annotation)
		}
	}
	return sentences
}

// weaken drops the preconditions without which as much is proven.
func (p *Prover) weaken(file *ast.SourceFile, draft *explain.Draft) {
	unproven := func() int {
		count, _ := p.try(file, draft, nil)
		return count
	}
	fewest, all := unproven(), draft.Params
	if draft.Params = nil; unproven() <= fewest {
		return
	}
	draft.Params = all
	for position := range all {
		for _, predicate := range slices.Backward(all[position]) {
			kept := all[position]
			all[position] = slices.DeleteFunc(slices.Clone(kept), func(other *rtype.Expr) bool { return other == predicate })
			if unproven() > fewest {
				all[position] = kept
			}
		}
	}
}

// try returns how many of a function's sites are unproven under a draft's preconditions, and the postconditions that hold.
func (p *Prover) try(file *ast.SourceFile, draft *explain.Draft, wanted []*rtype.Expr) (unproven int, proven []*rtype.Expr) {
	f := p.open(file, Options{Enabled: func(rule verdict.Rule) bool { return rule != verdict.NaN }})
	defer p.close(f)
	trial := &refine.Trial{Function: draft.Function, Given: draft.Params, Wanted: wanted, Checks: map[*rtype.Expr][]liquid.Query{}}
	result := f.generator.Try(trial)
	if result.Failure != "" {
		return len(result.Obligations), nil
	}
	for _, o := range result.Obligations {
		if f.Enabled(o.Rule) && f.decide(o).failed != nil {
			unproven++
		}
	}
	for _, predicate := range wanted {
		checks := trial.Checks[predicate]
		if len(checks) > 0 && !slices.ContainsFunc(checks, func(query liquid.Query) bool { return !f.system.Prove(query).Proven }) {
			proven = append(proven, predicate)
		}
	}
	return unproven, proven
}

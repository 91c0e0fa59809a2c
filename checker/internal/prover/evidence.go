package prover

import (
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/evidence"
	"github.com/rsc-verify/rsc/checker/internal/explain"
	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// evidenceFor looks for a reason to think that a site really fails. A refinement needs none: its author asked for a proof.
func (f *fileProver) evidenceFor(failure explain.Failure) evidence.Result {
	if !f.Evidence || failure.Rule == verdict.Refinement {
		return evidence.Result{}
	}
	check, b := failure.Check, f.explainer.Builder
	alwaysFails := func(check *obligations.Check) bool {
		return check != nil && check.Goal != nil && f.system.Prove(liquid.Query{Path: check.Path, Goal: b.Not(check.Goal)}).Proven
	}
	about := evidence.Failure{
		Site: failure.Site, Claim: check.Claim, Loss: obligations.LossOf(f.generator.World, check),
		AlwaysFails: func() bool { return alwaysFails(check) || alwaysFails(failure.AtCaller) },
		FailsForNull: func() bool {
			if check.Value.Tag == nil {
				return false
			}
			outcome := f.system.Prove(liquid.Query{Path: check.Path, Goal: b.Implies(f.generator.Enc.Has(check.Value, scalar.Null), check.Goal)})
			return !outcome.Proven && outcome.GaveUp == ""
		},
	}
	if failure.Use != nil {
		about.Use = failure.Use.Subject
	}
	return f.evidence.Of(about)
}

// traceUnsolved gives evidence to the findings that no solver has a part in: those of `init`, and NullErrors.
func (f *fileProver) traceUnsolved(sites []verdict.Site) {
	if !f.Evidence {
		return
	}
	for i := range sites {
		if site := &sites[i]; site.Rule == verdict.Init && !site.Proven {
			explain.AddEvidence(site, f.evidence.OfEarlyRead(site.Node))
		}
	}
	for _, site := range f.NullErrors {
		explain.AddEvidence(site, f.evidence.OfNullError(site.Node))
	}
}

package prover

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/dispatch/survey"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/initialization"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// initRule runs the rule `init`, which needs no solver.
type initRule struct{ stages initialization.Stages }

func newInitRule(lowered *ir.Program, types *typing.Types, specs *spec.Resolver, analysis *effects.Analysis) initRule {
	return initRule{initialization.Stages{Program: lowered, Types: types, Specs: specs, Dispatch: analysis.Resolver}}
}

func (r initRule) check(file *ast.SourceFile, enabled func(verdict.Rule) bool, into *verdict.File) {
	if enabled(verdict.Init) {
		r.stages.Check(file, into)
	}
}

// Trust gives the prover the program's survey, with the contracts of its packages and project. It must come before any file.
func (p *Prover) Trust(s *survey.Survey) { p.stages.Effects.Trust(s) }

// Surroundings returns, for each source file, a hash of what the analyses take from files that it need not import:
// the definitions that may stand behind its accesses, and the orders in which its import cycle runs.
// A verdict that rests on any of the file's code holds only while this stays the same. It needs no type checker.
func Surroundings(s *survey.Survey) map[*ast.SourceFile]digest.Sum {
	sums := s.Digest()
	for file, orders := range s.Graph.OrderDigests() {
		sums[file] = digest.Of(string(sums[file]), string(orders))
	}
	return sums
}

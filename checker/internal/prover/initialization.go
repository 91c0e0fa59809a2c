package prover

import (
	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/compiler"

	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/dispatch"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/initialization"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/modules"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// initRule runs the rule `init`, which needs no solver.
type initRule struct{ stages initialization.Stages }

func newInitRule(_ *compiler.Program, lowered *ir.Program, types *typing.Types, specs *spec.Resolver, analysis *effects.Analysis) initRule {
	return initRule{initialization.Stages{Program: lowered, Types: types, Specs: specs, Dispatch: analysis.Resolver}}
}

func (r initRule) check(file *ast.SourceFile, enabled func(verdict.Rule) bool, into *verdict.File) {
	if enabled(verdict.Init) {
		r.stages.Check(file, into)
	}
}

// Trust gives the prover the contracts of the program's packages and project. It must come before any file.
func (p *Prover) Trust(catalog *library.Catalog) { p.stages.Effects.Trust(catalog) }

// Surroundings returns, for each source file, a hash of what the analyses take from files that it need not import:
// the definitions that may stand behind its accesses, and the orders in which its import cycle runs.
// A verdict that rests on any of the file's code holds only while this stays the same. It needs no type checker.
func Surroundings(program *compiler.Program, catalog *library.Catalog) map[*ast.SourceFile]digest.Sum {
	graph := modules.New(program)
	sums := dispatch.Digest(graph, program, catalog)
	for file, orders := range graph.OrderDigests() {
		sums[file] = digest.Of(string(sums[file]), string(orders))
	}
	return sums
}

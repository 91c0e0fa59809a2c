// Package prover runs the analyses over one file, and turns their answers into verdicts.
package prover

import (
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/compiler"

	"github.com/rsc-verify/rsc/checker/internal/constraints"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/dispatch"
	"github.com/rsc-verify/rsc/checker/internal/evidence"
	"github.com/rsc-verify/rsc/checker/internal/explain"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/loopholes"
	"github.com/rsc-verify/rsc/checker/internal/smt"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/world"
)

// Prover proves files of one program with one type checker. It is not safe for concurrent use.
type Prover struct {
	stages  symbolic.Stages
	aliases aliasRules
	inits   initRule
	// terms and system are used for one file after another, since no verdict holds a term.
	terms  *logic.Builder
	system *liquid.System
	solver *smt.Solver
	// other is made by second.
	other *Prover
}

// Options chooses the work to do.
type Options struct {
	// Enabled reports whether a rule is on.
	Enabled func(verdict.Rule) bool
	// Detail asks for counterexamples and proposed fixes, which cost extra solver work.
	Detail bool
	// Evidence asks why each unproven site is likely to fail, and the same of the type errors in NullErrors.
	Evidence   bool
	NullErrors []*verdict.Site
	// PageIDs holds the ids of the elements in each file's HTML page, which only evidence goes by.
	PageIDs map[*ast.SourceFile][]string
	// exhaustive is for the tests, which hold that executing every function changes nothing.
	exhaustive bool
}

// New returns a prover. The caller holds the type checker and the solver for as long as it uses it.
func New(program *compiler.Program, types *checker.Checker, solver *smt.Solver) *Prover {
	return On(symbolic.NewStages(program, types), solver)
}

// On is New, for stages that have not yet been asked about any function.
func On(stages symbolic.Stages, solver *smt.Solver) *Prover {
	stages.OnPanic = verdict.TraceFault
	terms := logic.NewBuilder()
	return &Prover{
		stages: stages, solver: solver, terms: terms, system: liquid.NewSystem(terms, solver),
		aliases: newAliasRules(stages.Types.Program(), stages.Specs, stages.Effects),
		inits:   newInitRule(stages.Program, stages.Types, stages.Specs, stages.Effects),
	}
}

// Close lets the proofs rest on what is known of the whole program. It must come before any of them.
func (p *Prover) Close(w *world.World, names dispatch.Names) { p.stages.Effects.Close(w, names) }

// fileProver holds the constraints of one file.
type fileProver struct {
	symbolic.Stages
	Options
	file      *ast.SourceFile
	system    *liquid.System
	generator *constraints.Generator
	explainer *explain.Explainer
	evidence  *evidence.Finder
	// onlyAbsent marks the findings which say no more than that an `any` may be null.
	onlyAbsent map[verdict.Span]bool
}

func (p *Prover) open(file *ast.SourceFile, options Options) *fileProver {
	finder := sites.New(p.stages.Program, p.stages.Types, p.stages.Specs, p.stages.Effects, file, options.Enabled)
	finder.Exhaustive = options.exhaustive
	return p.openWith(file, options, finder)
}

func (p *Prover) openWith(file *ast.SourceFile, options Options, finder *sites.Finder) *fileProver {
	f := &fileProver{Stages: p.stages, Options: options, file: file, system: p.system, evidence: evidence.New(p.stages, options.PageIDs), onlyAbsent: map[verdict.Span]bool{}}
	p.renew(f, finder)
	return f
}

// aside opens a file with terms of its own, for a question that comes up in the midst of other proofs.
func (p *Prover) aside(file *ast.SourceFile, enabled func(verdict.Rule) bool) *fileProver {
	return p.withOwnTerms().open(file, Options{Enabled: enabled})
}

func (p *Prover) withOwnTerms() *Prover {
	terms := logic.NewBuilder()
	return &Prover{stages: p.stages, terms: terms, system: liquid.NewSystem(terms, p.solver)}
}

// renew drops all terms and constraints. What is needed again is made again.
func (p *Prover) renew(f *fileProver, finder *sites.Finder) {
	b := p.terms
	f.system.Reset()
	b.Reset()
	f.generator = constraints.NewGenerator(p.stages, f.file, f.Enabled, finder, b, f.system)
	f.explainer = &explain.Explainer{Stages: p.stages, File: f.file, Builder: b, System: f.system, Generator: f.generator}
}

// maxKeptTerms is how many terms of earlier functions are kept, in case a later one needs their invariants.
const maxKeptTerms = 1 << 17

// proveSection proves each function of a section, with terms for only some at a time.
func (p *Prover) proveSection(f *fileProver, section *ir.Section, into *verdict.File) {
	limit, earlier := maxKeptTerms, into.Sites
	into.Sites = nil
	for _, unit := range section.Units() {
		// A class's members share too much. The limit grows with what one function needs, which may have to be made again.
		if f.explainer.Builder.Size() > limit && !ast.IsClassElement(unit) && !ast.IsClassElement(unit.Parent) {
			p.renew(f, f.generator.Sites)
		}
		before := f.explainer.Builder.Size()
		f.proveUnit(unit, into)
		limit = max(limit, 4*(f.explainer.Builder.Size()-before))
	}
	into.Sites = f.oneAnyPerChain(into.Sites)
	p.aliases.references.Views.Prover = p.typeProver(f.Enabled)
	p.aliases.check(section, f.Enabled, p.readProver(), into)
	into.Sites = append(append(earlier, into.Sites...), loopholes.Find(f.Effects, p.aliases.references, section, f.Enabled, f.generator.Sites.IsInTrusted)...)
}

func (p *Prover) close(f *fileProver) []*ast.Node {
	return p.stages.Effects.Consulted(f.file)
}

// File proves a file that has been type-checked. It leaves `type` errors and ignore comments to the caller.
func (p *Prover) File(file *ast.SourceFile, options Options) verdict.File {
	f := p.open(file, options)
	var result verdict.File
	for i, section := range f.Program.Sections(file) {
		if i > 0 {
			f.Effects.Forget()
			f.Program.ForgetAll()
			f.evidence = evidence.New(p.stages, options.PageIDs)
			p.renew(f, f.generator.Sites.Renewed())
		}
		p.proveSection(f, section, &result)
	}
	f.addUnmodelled(&result)
	p.inits.check(file, options.Enabled, &result)
	f.traceUnsolved(result.Sites)
	markShared(result.Sites)
	result.Sites = append(result.Sites, f.Specs.Errors(file)...)
	result.Ancestors = append(result.Ancestors, f.Effects.Ancestors()...)
	result.Questions, result.Mentions = f.Effects.Asked(file)
	result.Consulted = append(result.Consulted, p.close(f)...)
	return result
}

// Explain lists what is known and inferred about the values used in a range of the file, one sentence each.
func (p *Prover) Explain(file *ast.SourceFile, start, end int) []string {
	contracts := p.contractsAt(file, start, end)
	f := p.open(file, Options{Enabled: func(verdict.Rule) bool { return true }})
	defer p.close(f)
	// The rest of the line supplies what the values are compared with.
	text := file.Text()
	line := verdict.Span{File: file, Start: strings.LastIndexByte(text[:start], '\n') + 1, End: end + strings.IndexByte(text[end:]+"\n", '\n')}
	var sightings []constraints.Sighting
	for _, unit := range f.Program.Units(file) {
		if unit.Pos() < end && start < unit.End() {
			sightings = append(sightings, f.generator.Watch(unit, line)...)
		}
	}
	return append(contracts, f.explainer.Facts(sightings, start, end)...)
}

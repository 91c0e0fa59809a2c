package judge

import (
	"fmt"
	"maps"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/component"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/frontend"
	"github.com/rsc-verify/rsc/checker/internal/prover"
	"github.com/rsc-verify/rsc/checker/internal/rewrite"
	"github.com/rsc-verify/rsc/checker/internal/smt"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/timing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/world"
	"github.com/rsc-verify/rsc/configs"
	"github.com/rsc-verify/rsc/internal/bundler"
	"github.com/rsc-verify/rsc/internal/tuning/expect"
)

// Options is all that an outcome depends on besides the program.
type Options struct {
	Rules map[string]configs.Severity
	// CheckUnproven turns what is unproven into warnings and run-time checks, where it can.
	CheckUnproven bool
	Audit, Detail bool
	// Build is what run-time checks must leave for the bundler to recognize.
	Build bundler.Substitutions
}

func (o Options) enabled(rule verdict.Rule) bool { return o.Rules[string(rule)] != configs.Off }

// quickEnabled is enabled, for the prover, which asks at nearly every instruction. Few rules are ever off.
func (o Options) quickEnabled() func(verdict.Rule) bool {
	var off []verdict.Rule
	for rule, severity := range o.Rules {
		if severity == configs.Off {
			off = append(off, verdict.Rule(rule))
		}
	}
	return func(rule verdict.Rule) bool { return !slices.Contains(off, rule) }
}

// needsEvidence reports whether evidence is shown, or decides a severity or a run-time check.
func (o Options) needsEvidence() bool {
	return o.Detail || o.CheckUnproven || slices.Contains(slices.Collect(maps.Values(o.Rules)), configs.Evidence)
}

// Judge checks files of one program, with one type checker. It is not safe for concurrent use.
type Judge struct {
	Program *frontend.Program
	Index   *frontend.Index
	Solver  *smt.Solver
	Clock   *timing.Clock

	types  *frontend.Types
	prover *prover.Prover
	specs  *spec.Resolver
	// world is what the prover knows of the whole program. The stages of the census know nothing of it.
	world  *world.World
	stages *symbolic.Stages
	// touched says that types has been asked for more than one file's errors.
	touched bool
	// untouched is a second type checker, which the prover never uses. It is made only if a file has type errors.
	untouched *frontend.Types
}

// largeFile is the size from which one file keeps a worker busy long after the others are done.
const largeFile = 1 << 20

// File checks a file of the program. The world is nil if every module is public.
func (j *Judge) File(path string, options Options, closed *world.World) (record *Record) {
	file := j.Program.GetSourceFile(path)
	sheet := func() *sheet { return newSheet(j.Program, j.Index, file, options) }
	defer j.contain(func(cause error) {
		record = sheet().fatal([]verdict.Site{{
			Rule:    verdict.Type,
			Message: "this file was not checked: " + cause.Error(),
			Help:    "this is a bug in rsc; until it is fixed, list the file under `exclude` in rsc.yaml",
		}})
		record.Transient = true
	})
	if reasons := j.Program.Unreadable(file); len(reasons) > 0 {
		return sheet().fatal(reasons)
	}
	if len(file.Text()) > largeFile {
		defer expect.LargeFile()()
	}
	diagnosis := j.typeCheck(file, closed)

	failures := j.Solver.Failures
	stop := j.Clock.Start(timing.Proofs)
	outcome := j.prover.File(file, prover.Options{Enabled: options.quickEnabled(), Detail: options.Detail, Evidence: options.needsEvidence(), NullErrors: diagnosis.NullErrors(), PageIDs: j.Program.PageIDs()})
	stop()

	defer j.Clock.Start(timing.Findings)()
	outcome.Sites = withoutGlue(file, outcome.Sites)
	s := sheet()
	rewritten := j.fill(s, &outcome, diagnosis)
	record = s.finish()
	// Any query may have shaped the verdict, also one about a caller or for a counterexample.
	record.Transient = j.Solver.Failures > failures
	record.Assumed, record.Rewrites = len(outcome.Assumed)+diagnosis.Suppressed, rewritten.Edits
	if component.IsScript(path) {
		record.Rewrites = nil // they are not of the component's text
	}
	record.Unresolved = j.types.Unresolved(file)
	if rewritten.SearchedClasses {
		record.Texts = j.Index.Texts()
	}
	if closed != nil {
		record.Questions, record.Answers = outcome.Questions, closed.Sum(outcome.Questions)
	}
	record.Reliances = j.Program.Reliances(j.Index, &outcome, s.quoted)
	return record
}

// fill puts a file's sites and type errors on its sheet. Which of them only warn depends on the run-time checks that its rewrites hold.
func (j *Judge) fill(s *sheet, outcome *verdict.File, diagnosis frontend.Diagnosis) rewrite.Output {
	file, options := s.file, s.options
	s.ignores.aim(outcome.Sites, diagnosis.Sites())
	input := rewrite.Input{
		File: file, Types: j.types.Checker, Specs: j.specs, Verdict: outcome, Name: s.name(file), Audit: options.Audit,
		Build: options.Build, Sources: j.Program.SourceFiles(),
	}
	if options.CheckUnproven {
		input.Check = func(site *verdict.Site) bool { return options.enabled(site.Rule) && !s.ignores.covers(site) }
	}
	rewritten := rewrite.File(input)
	s.addAll(outcome.Sites, func(i int, finding *Finding) {
		if i < len(rewritten.Checked) && rewritten.Checked[i] {
			finding.Warning, finding.Checked = true, true
		}
	})
	s.addAll(diagnosis.Sites(), func(i int, finding *Finding) {
		finding.Warning, finding.Cause = finding.Warning || diagnosis.Errors[i].Warning, diagnosis.Errors[i].Cause
	})
	s.addAll(s.ignores.faults(options), nil)

	return rewritten
}

// Index describes a program, with what the analyses take from it as a whole. Earlier may be nil.
func Index(program *frontend.Program, earlier *frontend.Version) *frontend.Index {
	// The pages are read first, so that the index lists them among its inputs.
	pages := program.PageIDs()
	index := program.Index(earlier)
	index.Annotated = spec.NewResolver(program.Program, nil).Any()
	s := surveyOf(program)
	index.Problems = slices.Concat(index.Problems, s.problems, misplacedContracts(program, s.catalog))
	for file, sum := range prover.Surroundings(s.survey) {
		index.Source(file.FileName()).Surroundings = sum
	}
	for file, ids := range pages {
		source := index.Source(file.FileName())
		source.Surroundings = digest.Of(string(source.Surroundings), string(digest.Of(ids...)))
	}
	return index
}

// Explain lists what is known in a range of a file of the program.
func (j *Judge) Explain(path string, span Span, closed *world.World) (facts []string, err error) {
	defer j.contain(func(cause error) { facts, err = nil, fmt.Errorf("%s: %w", path, cause) })
	file := j.Program.GetSourceFile(path)
	if reasons := j.Program.Unreadable(file); len(reasons) > 0 {
		return nil, fmt.Errorf("%s: %s", path, reasons[0].Message)
	}
	j.typeCheck(file, closed)
	return j.prover.Explain(file, span[0], span[1]), nil
}

// start makes the type checker, if there is none.
func (j *Judge) start() {
	if j.types == nil {
		j.types = j.Program.NewTypes()
		j.specs = spec.NewResolver(j.Program.Program, j.types.Checker)
	}
}

func (j *Judge) typeCheck(file *ast.SourceFile, closed *world.World) frontend.Diagnosis {
	defer j.Clock.Start(timing.Types)()
	fresh := !j.touched
	if j.start(); j.prover == nil || j.world != closed {
		j.prover, j.world = j.newProver(), closed
		j.prover.Trust(surveyOf(j.Program).survey)
		j.prover.Close(closed, j.names())
	}
	j.touched = true
	diagnosis := j.types.Check(file)
	if fresh || len(diagnosis.Errors) == 0 {
		return diagnosis
	}
	// The prover's questions about this file, asked while it proved others, can leave errors that tsc would not give.
	if j.untouched == nil {
		j.untouched = j.Program.NewTypes()
	}
	return j.untouched.Check(file)
}

// newProver takes over what a census has learnt of names and types, and lets go of the rest.
func (j *Judge) newProver() *prover.Prover {
	census := j.stages
	if j.stages = nil; census == nil {
		return prover.New(j.Program.Program, j.types.Checker, j.Solver)
	}
	return prover.On(census.Anew(), j.Solver)
}

// contain, when deferred, turns a panic into a call of report, and drops all that it may have left half done.
func (j *Judge) contain(report func(cause error)) {
	if cause := recover(); cause != nil {
		verdict.TraceFault(cause)
		j.types, j.prover, j.specs, j.untouched, j.stages, j.touched = nil, nil, nil, nil, nil, false
		j.Solver.Close()
		report(fmt.Errorf("internal error: %v", cause))
	}
}

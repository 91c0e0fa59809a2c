package judge

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/component"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/disk"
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
	s.ignores.aim(outcome.Sites, diagnosis.Sites())
	input := rewrite.Input{
		File: file, Types: j.types.Checker, Specs: j.specs, Verdict: &outcome, Name: s.name(file), Audit: options.Audit,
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
		j.prover, j.world = prover.New(j.Program.Program, j.types.Checker, j.Solver), closed
		j.prover.Trust(surveyOf(j.Program).survey)
		j.prover.Close(closed, j.names())
		j.stages = nil // the census is over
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

// contain, when deferred, turns a panic into a call of report, and drops all that it may have left half done.
func (j *Judge) contain(report func(cause error)) {
	if cause := recover(); cause != nil {
		verdict.TraceFault(cause)
		j.types, j.prover, j.specs, j.untouched, j.stages, j.touched = nil, nil, nil, nil, nil, false
		j.Solver.Close()
		report(fmt.Errorf("internal error: %v", cause))
	}
}

// sheet turns the sites of one file into its record.
type sheet struct {
	program *frontend.Program
	index   *frontend.Index
	file    *ast.SourceFile
	options Options
	ignores *ignores
	record  *Record
	// quoted holds the places that notes point to.
	quoted []verdict.Span
}

func newSheet(program *frontend.Program, index *frontend.Index, file *ast.SourceFile, options Options) *sheet {
	return &sheet{program: program, index: index, file: file, options: options, ignores: &ignores{file: file}, record: &Record{
		Proven:      map[verdict.Rule][]Span{},
		Obligations: map[verdict.Rule]Tally{},
	}}
}

func (s *sheet) name(file *ast.SourceFile) string {
	return disk.Relative(s.program.Project.Dir, file.FileName())
}

// fatal records that the file has no verdict. That is an error whatever the rules say.
func (s *sheet) fatal(reasons []verdict.Site) *Record {
	for _, reason := range reasons {
		finding := s.finding(&reason)
		finding.Fatal = true
		s.record.Findings = append(s.record.Findings, finding)
	}
	s.record.Obligations[verdict.Type] = Tally{Total: len(reasons)}
	return s.finish()
}

// addAll counts sites and reports the unproven ones. Amend, if not nil, may change the finding of the site at i.
func (s *sheet) addAll(sites []verdict.Site, amend func(i int, finding *Finding)) {
	echoes := echoesOf(sites)
	for i := range sites {
		site := &sites[i]
		if !s.options.enabled(site.Rule) {
			continue
		}
		tally := s.record.Obligations[site.Rule]
		tally.Total++
		s.record.Obligations[site.Rule] = tally
		spokenFor := slices.DeleteFunc(echoes[site], func(rule verdict.Rule) bool { return !s.options.enabled(rule) })
		switch {
		case site.Proven:
			tally.Proven++
			s.record.Obligations[site.Rule] = tally
			s.record.Proven[site.Rule] = append(s.record.Proven[site.Rule], spanOf(site.Span))
		case site.Echo, site.Follows != "" && s.isError(site.Follows, site):
		case s.ignores.accept(site):
			for _, rule := range append(spokenFor, site.Rule) {
				tally := s.record.Obligations[rule]
				tally.Ignored++
				s.record.Obligations[rule] = tally
			}
		default:
			finding := s.finding(site)
			finding.Echoes, finding.Warning = spokenFor, s.options.Rules[string(site.Rule)] == configs.Warn
			finding.Hint = s.options.Rules[string(site.Rule)] == configs.Evidence && finding.Evidence == verdict.None
			if amend != nil {
				amend(i, &finding)
			}
			s.record.Findings = append(s.record.Findings, finding)
		}
	}
}

// isError reports whether a rule makes an error of a finding with this site's evidence.
func (s *sheet) isError(rule verdict.Rule, site *verdict.Site) bool {
	severity := s.options.Rules[string(rule)]
	return severity == configs.Error || severity == configs.Evidence && site.Evidence == verdict.Input
}

// evidenceOf gives a class to the sites that were not traced.
func (s *sheet) evidenceOf(site *verdict.Site) verdict.Evidence {
	switch {
	case site.Evidence != "" || !s.options.needsEvidence():
		return site.Evidence
	case site.Rule == verdict.Type, site.Rule == verdict.Annotation, site.Rule == verdict.Refinement:
		return verdict.Contract
	}
	return verdict.None
}

// echoesOf gives each echo to the smallest reported site around it, so that it is ignored or baselined with that.
func echoesOf(sites []verdict.Site) map[*verdict.Site][]verdict.Rule {
	var reported []*verdict.Site
	for i := range sites {
		if !sites[i].Proven && !sites[i].Echo {
			reported = append(reported, &sites[i])
		}
	}
	slices.SortStableFunc(reported, func(a, b *verdict.Site) int {
		return cmp.Or(a.Span.Start-b.Span.Start, b.Span.End-a.Span.End)
	})
	result := map[*verdict.Site][]verdict.Rule{}
	for _, echo := range sites {
		if !echo.Echo || echo.Proven {
			continue
		}
		after, _ := slices.BinarySearchFunc(reported, echo.Span.Start+1, func(site *verdict.Site, start int) int { return site.Span.Start - start })
		for _, site := range slices.Backward(reported[:after]) {
			if site.Span.End >= echo.Span.End {
				result[site] = append(result[site], echo.Rule)
				break
			}
		}
	}
	return result
}

func spanOf(span verdict.Span) Span { return Span{span.Start, span.End} }

func (s *sheet) finding(site *verdict.Site) Finding {
	finding := Finding{Span: spanOf(site.Span), Rule: site.Rule, Message: site.Message, Help: site.Help, Proposals: site.Fixes, Alias: site.Alias, Evidence: s.evidenceOf(site)}
	s.notePaths(site.Message)
	for _, note := range site.Notes {
		s.notePaths(note.Text)
		finding.Notes = append(finding.Notes, s.note(note))
	}
	if s.options.Detail {
		finding.Shared = s.note(site.Shared)
	}
	return finding
}

func (s *sheet) note(note verdict.Note) Note {
	stored := Note{Text: note.Text}
	if file := note.Span.File; s.program.OnDisk(file) {
		stored.File, stored.Place = s.name(file), s.index.Source(file.FileName()).Anchor(note.Span.Start, note.Span.End)
		s.quoted = append(s.quoted, note.Span)
	}
	return stored
}

// notePaths ties the record to its place if a message seems to spell an absolute path, as some of tsc's do.
func (s *sheet) notePaths(message string) {
	dir := s.program.Project.Dir
	top := dir
	for disk.Parent(disk.Parent(top)) != disk.Parent(top) {
		top = disk.Parent(top)
	}
	if strings.Contains(message, "'"+top) || strings.Contains(message, `"`+top) || strings.Contains(message, dir) {
		s.record.Dir = dir
	}
}

func (s *sheet) finish() *Record {
	slices.SortStableFunc(s.record.Findings, func(a, b Finding) int {
		return cmp.Or(a.Span[0]-b.Span[0], a.Span[1]-b.Span[1], cmp.Compare(a.Rule, b.Rule), cmp.Compare(a.Message, b.Message))
	})
	fingerprint(s.file, s.record.Findings)
	return s.record
}

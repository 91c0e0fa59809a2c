package checker

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/checker/internal/baseline"
	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/checker/internal/frontend"
	"github.com/rsc-verify/rsc/checker/internal/judge"
	"github.com/rsc-verify/rsc/checker/internal/timing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/configs"
)

// present turns a record into what callers see, less the findings that the baseline accepts.
func (v *view) present(t *target, record *judge.Record, accepted map[baseline.Entry]bool) *File {
	defer v.clock.Start(timing.Findings)()
	file := &File{Path: native(t.path), Obligations: map[string]Tally{}, Assumed: record.Assumed, Unresolved: record.Unresolved}
	for rule, tally := range record.Obligations {
		file.Obligations[string(rule)] = Tally{Total: tally.Total, Proven: tally.Proven, Ignored: tally.Ignored}
	}
	acceptedKinds := map[string]bool{}
	// Findings are folded only here, so that a baseline never accepts one for its cause alone.
	shown, alike := map[string]bool{}, map[string]int{}
	for _, found := range record.Findings {
		if found.Cause != "" && !accepted[entryOf(found, accepted)] {
			alike[found.Cause]++
		}
	}
	for _, found := range record.Findings {
		if found.Fatal || !accepted[entryOf(found, accepted)] {
			if found.Hint {
				if file.Hints++; !v.options.All {
					continue
				}
			}
			if found.Cause != "" && shown[found.Cause] {
				continue
			}
			shown[found.Cause] = true
			finding := v.finding(t, found)
			if more := alike[found.Cause] - 1; more > 0 {
				finding.Notes = append(finding.Notes, Note{Text: fmt.Sprintf("not shown: %d more in this file that may have the same cause", more)})
			}
			if acceptedKinds[judge.Kind(found.Fingerprint)] {
				finding.Notes = append(finding.Notes, Note{Text: "the baseline accepts fewer copies of this than there are now; an earlier copy may be the new one"})
			}
			file.Findings = append(file.Findings, finding)
			continue
		}
		acceptedKinds[judge.Kind(found.Fingerprint)] = true
		for _, rule := range append([]verdict.Rule{found.Rule}, found.Echoes...) {
			tally := file.Obligations[string(rule)]
			tally.Baselined++
			file.Obligations[string(rule)] = tally
		}
	}
	for rule, spans := range record.Proven {
		for _, span := range spans {
			file.Proven = append(file.Proven, Proof{v.locate(t.path, span), string(rule)})
		}
	}
	slices.SortFunc(file.Proven, func(a, b Proof) int { return cmp.Or(a.Start-b.Start, a.End-b.End, cmp.Compare(a.Rule, b.Rule)) })
	for _, edit := range record.Rewrites {
		file.Rewrites = append(file.Rewrites, Rewrite{edit.Start, edit.End, edit.Text})
	}
	return file
}

// maxSwapNotes bounds the notes about imports, which may have no part in a finding.
const maxSwapNotes = 2

func (v *view) finding(t *target, found judge.Finding) Finding {
	finding := Finding{
		Location:    v.locate(t.path, found.Span),
		Rule:        string(found.Rule),
		Severity:    Error,
		Evidence:    string(found.Evidence),
		Message:     found.Message,
		Help:        found.Help,
		Fingerprint: found.Fingerprint,
		Checked:     found.Checked,
	}
	if found.Hint {
		finding.Severity = Hint
	} else if found.Warning {
		finding.Severity = Warning
	}
	if shared := found.Shared; shared.File != "" && found.Evidence == verdict.None {
		source := t.unit.index.Source(disk.Join(t.project.Dir, shared.File))
		start, _ := source.Range(shared.Place)
		finding.Cause = fmt.Sprint(found.Rule, " ", source.Path, ":", start, " ", shared.Text)
	}
	if found.Rule == verdict.Type && isAboutInstallation(found.Message) {
		finding.Cause = found.Message
	}
	for _, note := range found.Notes {
		shown := Note{Text: note.Text}
		if note.File != "" {
			source := t.unit.index.Source(disk.Join(t.project.Dir, note.File))
			start, end := source.Range(note.Place)
			shown.Location = v.locate(source.Path, judge.Span{start, end})
		}
		finding.Notes = append(finding.Notes, shown)
	}
	if found.Checked {
		finding.Notes = append(finding.Notes, Note{Text: "the build checks this at run time"})
	} else if t.unit != nil && finding.Severity == Error {
		swaps := t.unit.index.Source(t.path).Swaps
		for _, swap := range swaps[:min(len(swaps), maxSwapNotes)] {
			finding.Notes = append(finding.Notes, Note{Text: swap})
		}
	}
	return finding
}

// installationErrors holds the codes of tsc's errors about a missing module, export or package of global types.
var installationErrors = []string{"2305", "2307", "2580", "2582", "2591", "2593", "2614", "2724", "7016"}

// isAboutInstallation reports whether a type error has one cause in every file that has it. A relative path means another module in each.
func isAboutInstallation(message string) bool {
	return slices.Contains(installationErrors, judge.ErrorCode(message)) && !strings.Contains(message, "./") && !strings.Contains(message, `".`)
}

// problems is the verdict on a configuration file.
type problems struct {
	target *target
	record *judge.Record
}

// problems gathers the configuration errors of the selection's programs, by file. They come under the rule `type`.
func (s *selection) problems(targets []*target) []problems {
	byFile := map[string][]frontend.Problem{}
	for _, u := range s.allUnits(targets) {
		for _, problem := range u.index.Problems {
			byFile[problem.File] = append(byFile[problem.File], problem)
		}
	}
	for _, t := range s.targets {
		for _, problem := range t.configProblems {
			if !slices.Contains(byFile[problem.File], problem) {
				byFile[problem.File] = append(byFile[problem.File], problem)
			}
		}
	}
	var result []problems
	for _, path := range slices.Sorted(maps.Keys(byFile)) {
		// A broken rsc.yaml beside a shared tsconfig.json leaves the rule at its default, error.
		t, _ := s.target(path)
		severity := t.Rules[string(verdict.Type)]
		if severity == configs.Off {
			continue
		}
		slices.SortFunc(byFile[path], func(a, b frontend.Problem) int {
			return cmp.Or(a.Start-b.Start, a.End-b.End, cmp.Compare(a.Message, b.Message))
		})
		record, names := &judge.Record{}, judge.Namer{}
		for _, problem := range slices.Compact(byFile[path]) {
			span := judge.Span{problem.Start, problem.End}
			record.Findings = append(record.Findings, judge.Finding{
				Span:        span,
				Rule:        verdict.Type,
				Warning:     severity == configs.Warn || problem.Warning,
				Evidence:    verdict.Contract,
				Message:     problem.Message,
				Fingerprint: names.Next(judge.ErrorCode(problem.Message), s.linesOf(path).Slice(span)),
			})
		}
		record.Obligations = map[verdict.Rule]judge.Tally{verdict.Type: {Total: len(record.Findings)}}
		result = append(result, problems{t, record})
	}
	return result
}

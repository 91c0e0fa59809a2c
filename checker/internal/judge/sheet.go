package judge

import (
	"cmp"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/checker/internal/frontend"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/configs"
)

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

// Package report prints the checker's verdicts, for people and for machines.
package report

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/checker"
)

// Options says how to print a report.
type Options struct {
	// Dir is the absolute path that file names are relative to.
	Dir string
	// ShowProven lists the proven obligations too, in text and JSON.
	ShowProven bool
	// Folded is how many findings Fold has left out of the report.
	Folded int
	// Color allows terminal escape codes in text.
	Color bool
	// Version is the release of rsc, which SARIF records.
	Version string
	// Fixes, if set, returns the fixes that text shows under a finding, and the source that they edit.
	Fixes func(checker.Finding) (fixes []checker.Fix, source string)
}

// Findings lists a report's findings, by file and position.
func Findings(report *checker.Report) []checker.Finding {
	var findings []checker.Finding
	for _, file := range report.Files {
		findings = append(findings, file.Findings...)
	}
	return findings
}

// Count returns how many findings have a severity.
func Count(report *checker.Report, severity checker.Severity) int {
	count := 0
	for _, file := range report.Files {
		for _, finding := range file.Findings {
			if finding.Severity == severity {
				count++
			}
		}
	}
	return count
}

// tallies adds up the obligations of all files, by rule.
func tallies(report *checker.Report) map[string]checker.Tally {
	sums := map[string]checker.Tally{}
	for _, file := range report.Files {
		for rule, tally := range file.Obligations {
			sum := sums[rule]
			sum.Total += tally.Total
			sum.Proven += tally.Proven
			sum.Ignored += tally.Ignored
			sum.Baselined += tally.Baselined
			sums[rule] = sum
		}
	}
	return sums
}

func assumptions(report *checker.Report) int {
	count := 0
	for _, file := range report.Files {
		count += file.Assumed
	}
	return count
}

func hints(report *checker.Report) int {
	count := 0
	for _, file := range report.Files {
		count += file.Hints
	}
	return count
}

// unresolved counts the imports that have no types, and names their modules.
func unresolved(report *checker.Report) (count int, modules []string) {
	for _, file := range report.Files {
		modules = append(modules, file.Unresolved...)
	}
	count = len(modules)
	slices.Sort(modules)
	return count, slices.Compact(modules)
}

// skipped counts the files that are not TypeScript, by extension.
func skipped(report *checker.Report) map[string]int {
	counts := map[string]int{}
	for _, path := range report.Skipped {
		counts[filepath.Ext(path)]++
	}
	return counts
}

// relative names a file as users see it. A file on another volume, or built into rsc, keeps its own name.
func (o Options) relative(path string) string {
	if rel, err := filepath.Rel(o.Dir, path); err == nil {
		path = rel
	}
	return filepath.ToSlash(path)
}

func (o Options) position(at checker.Location) string {
	if at.Line == 0 {
		return o.relative(at.File)
	}
	return fmt.Sprintf("%s:%d:%d", o.relative(at.File), at.Line, at.Column)
}

// Prose is a finding's message, notes and help as plain lines, for places that cannot show source.
func (o Options) Prose(finding checker.Finding) string {
	lines := []string{finding.Message}
	for _, note := range finding.Notes {
		if note.File == "" {
			lines = append(lines, "note: "+note.Text)
		} else {
			lines = append(lines, fmt.Sprintf("note: %s (%s)", note.Text, o.position(note.Location)))
		}
	}
	if finding.Help != "" {
		lines = append(lines, "help: "+finding.Help)
	}
	return strings.Join(lines, "\n")
}

func plural(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

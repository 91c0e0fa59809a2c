package report

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/rsc-verify/rsc/checker"
)

// summary prints how each rule's obligations were settled, and the verdict.
func (p *printer) summary(report *checker.Report) {
	const row = "%-12s %8v %9v %8v %10v"
	byRule := tallies(report)
	maps.DeleteFunc(byRule, func(_ string, tally checker.Tally) bool { return tally.Total == 0 })
	if len(byRule) > 0 {
		p.line("%s", p.paint(bold, fmt.Sprintf(row, "rule", "proven", "unproven", "ignored", "baselined")))
		for _, rule := range slices.Sorted(maps.Keys(byRule)) {
			t := byRule[rule]
			p.line(row, rule, t.Proven, t.Total-t.Proven-t.Ignored-t.Baselined, t.Ignored, t.Baselined)
		}
		p.line("")
	}
	if count := hints(report); count > Count(report, checker.Hint) {
		p.line("%d unproven with no evidence of a failure; `rsc check --all` lists them.", count)
	}
	if p.Folded > 0 {
		p.line("%d more with the same cause as one that is shown; `rsc check --all` lists them.", p.Folded)
	}
	if count := assumptions(report); count > 0 {
		p.line("%d assumed without proof (`assume` calls, trusted functions, `@ts-ignore` and the like).", count)
	}
	if count, modules := unresolved(report); count > 0 {
		p.line("%s without types, whose values are `any` and can hide findings: %s.", plural(count, "import"), firstFew(modules))
	}
	if count := components(report); count > 0 {
		p.line("%s not verified: in .vue and .svelte files, only scripts are.", plural(count, "template"))
	}
	if byExtension := skipped(report); len(byExtension) > 0 {
		var counts []string
		for _, extension := range slices.Sorted(maps.Keys(byExtension)) {
			counts = append(counts, fmt.Sprint(byExtension[extension], " ", extension))
		}
		p.line("%s skipped, since only TypeScript files are verified: %s.", plural(len(report.Skipped), "file"), strings.Join(counts, ", "))
	}
	color := green
	if Count(report, checker.Error) > 0 {
		color = red
	}
	p.line("%s", p.paint(color, verdictLine(report)))
}

func components(report *checker.Report) (count int) {
	for _, file := range report.Files {
		if extension := filepath.Ext(file.Path); extension == ".vue" || extension == ".svelte" {
			count++
		}
	}
	return count
}

// firstFew quotes the start of a list.
func firstFew(names []string) string {
	const shown = 3
	var quoted []string
	for _, name := range names[:min(len(names), shown)] {
		quoted = append(quoted, strconv.Quote(name))
	}
	if len(names) > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(quoted, ", "), len(names)-shown)
	}
	return strings.Join(quoted, ", ")
}

func verdictLine(report *checker.Report) string {
	verdict := "no errors"
	if count := Count(report, checker.Error); count > 0 {
		verdict = plural(count, "error")
	}
	if count := Count(report, checker.Warning); count > 0 {
		verdict += ", " + plural(count, "warning")
	}
	if count := Count(report, checker.Hint); count > 0 {
		verdict += ", " + plural(count, "hint")
	}
	sources := 0
	for _, file := range report.Files {
		// A configuration file is in the report only when it has findings.
		if slices.Contains([]string{".ts", ".tsx", ".mts", ".cts", ".vue", ".svelte"}, filepath.Ext(file.Path)) {
			sources++
		}
	}
	return fmt.Sprintf("Checked %s: %s.", plural(sources, "file"), verdict)
}

package report

import (
	"fmt"
	"slices"

	"github.com/rsc-verify/rsc/checker"
)

// minFolded is how many findings must share a cause before one stands for those on other lines.
const minFolded = 3

// Fold returns a report in which the first finding of each cause stands for the rest, and how many it has left out.
func Fold(report *checker.Report) (folded *checker.Report, hidden int) {
	type key struct {
		cause    string
		severity checker.Severity
	}
	groups := map[key][]checker.Finding{}
	for _, finding := range Findings(report) {
		if finding.Cause != "" {
			groups[key{finding.Cause, finding.Severity}] = append(groups[key{finding.Cause, finding.Severity}], finding)
		}
	}
	shorter, shown := *report, map[key]bool{}
	shorter.Files = make([]*checker.File, len(report.Files))
	for i, file := range report.Files {
		kept := *file
		kept.Findings, shorter.Files[i] = nil, &kept
		for _, finding := range file.Findings {
			k := key{finding.Cause, finding.Severity}
			switch group := groups[k]; {
			case len(group) < 2, len(group) < minFolded && (group[0].File != group[1].File || group[0].Line != group[1].Line):
			case shown[k]:
				hidden++
				continue
			default:
				shown[k], finding.Notes = true, append(slices.Clip(finding.Notes), checker.Note{Text: describeRest(group)})
			}
			kept.Findings = append(kept.Findings, finding)
		}
	}
	return &shorter, hidden
}

func describeRest(group []checker.Finding) string {
	files := len(slices.CompactFunc(slices.Clone(group), func(a, b checker.Finding) bool { return a.File == b.File }))
	if files == 1 {
		return fmt.Sprintf("not shown: %d more with the same cause", len(group)-1)
	}
	return fmt.Sprintf("not shown: %d more with the same cause, in %d files", len(group)-1, files)
}

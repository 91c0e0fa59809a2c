package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/rsc-verify/rsc/checker"
)

var (
	githubData     = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	githubProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
)

// GitHub prints each finding as a workflow command, which GitHub Actions shows beside the code.
func GitHub(w io.Writer, report *checker.Report, o Options) error {
	var out strings.Builder
	for _, finding := range Findings(report) {
		command := string(finding.Severity)
		if finding.Severity == checker.Hint {
			command = "notice"
		}
		fmt.Fprintf(&out, "::%s file=%s", command, githubProperty.Replace(harmlessLines(o.relative(finding.File))))
		switch {
		case finding.Line == 0:
		case finding.EndLine > finding.Line: // GitHub takes columns only within one line.
			fmt.Fprintf(&out, ",line=%d,endLine=%d", finding.Line, finding.EndLine)
		default:
			fmt.Fprintf(&out, ",line=%d,col=%d,endColumn=%d", finding.Line, finding.Column, finding.EndColumn)
		}
		fmt.Fprintf(&out, ",title=rsc %s::%s\n", finding.Rule, githubData.Replace(harmlessLines(o.Prose(finding))))
	}
	out.WriteString(verdictLine(report) + "\n")
	_, err := io.WriteString(w, out.String())
	return err
}

package spec

import (
	"regexp"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Ignore is a comment `// rsc-ignore RULE: reason`. Either part is empty when it is missing,
// which whoever applies the comment must report.
type Ignore struct {
	Rule, Reason string
	Span         verdict.Span
	// TargetLine is the line whose findings it accepts, counted from 1: the next that is not another ignore.
	TargetLine int
}

var ignoreComment = regexp.MustCompile(`(?s)^/[/*]\s*rsc-ignore(?:\s+([^\s:]*)\s*(?::(.*)|.*)|:(.*))?$`)

// Ignores returns a file's ignore comments, in order. The block form counts too, since JSX has no other.
func Ignores(file *ast.SourceFile) []Ignore {
	var all []Ignore
	for _, c := range findComments(file, "rsc-ignore") {
		text := strings.ReplaceAll(c.text(), "\u00a0", " ") // some keyboards type a no-break space unseen
		if strings.HasPrefix(text, "/*") {
			text = strings.TrimSuffix(text, "*/")
		}
		if match := ignoreComment.FindStringSubmatch(text); match != nil {
			all = append(all, Ignore{
				Rule:       match[1],
				Reason:     strings.TrimSpace(match[2] + match[3]),
				Span:       verdict.Span(c.Origin),
				TargetLine: scanner.GetECMALineOfPosition(file, c.End) + 2,
			})
		}
	}
	for i, later := range slices.Backward(all) {
		if i > 0 && strings.TrimSpace(file.Text()[all[i-1].Span.End:later.Span.Start]) == "" &&
			scanner.GetECMALineOfPosition(file, later.Span.Start)+1 == all[i-1].TargetLine {
			all[i-1].TargetLine = later.TargetLine
		}
	}
	return all
}

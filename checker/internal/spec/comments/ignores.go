package comments

import (
	"regexp"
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
	// TargetLine is the line whose findings it accepts, counted from 1: the next that is not only comments.
	// Findings on the comment's own line come first.
	TargetLine int
}

var ignoreComment = regexp.MustCompile(`(?s)^/[/*]\s*rsc-ignore(?:\s+([^\s:]*)\s*(?::(.*)|.*)|:(.*))?$`)

// Ignores returns a file's ignore comments, in order. The block form counts too, since JSX has no other.
func Ignores(file *ast.SourceFile) []Ignore {
	var all []Ignore
	for _, c := range find(file, "rsc-ignore") {
		text := strings.ReplaceAll(c.Text(), "\u00a0", " ") // some keyboards type a no-break space unseen
		if strings.HasPrefix(text, "/*") {
			text = strings.TrimSuffix(text, "*/")
		}
		if match := ignoreComment.FindStringSubmatch(text); match != nil {
			all = append(all, Ignore{
				Rule:       match[1],
				Reason:     strings.TrimSpace(match[2] + match[3]),
				Span:       verdict.Span(c.Origin),
				TargetLine: nextCodeLine(file, c.End),
			})
		}
	}
	return all
}

const (
	blockComment = `/\*(?:[^*]|\*+[^*/])*\*+/`
	anyComment   = `[ \t]*(?://[^\r\n]*|` + blockComment + `|\{[ \t]*` + blockComment + `[ \t]*\})`
	lineEnd      = `[ \t]*(?:\r\n|\r|\n)`
)

// onlyComments matches the rest of a line, and the lines after it that hold nothing but comments, in JSX's braces or not.
var onlyComments = regexp.MustCompile(`^[^\r\n]*` + lineEnd + `(?:(?:` + anyComment + `)+` + lineEnd + `)*`)

// nextCodeLine passes over other tools' directives, such as `eslint-disable-next-line`, which must stand next to the code too.
func nextCodeLine(file *ast.SourceFile, offset int) int {
	passed := strings.TrimRight(onlyComments.FindString(file.Text()[offset:]), "\r\n")
	return scanner.GetECMALineOfPosition(file, offset+len(passed)) + 2
}

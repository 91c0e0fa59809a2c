package judge

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/spec/comments"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/internal/suggest"
)

// ignores applies a file's `// rsc-ignore` comments.
type ignores struct {
	file     *ast.SourceFile
	comments []comments.Ignore
	// used has a key for each complete comment.
	used map[target]bool
}

type target struct {
	line int
	rule verdict.Rule
}

func targetOf(comment comments.Ignore) target {
	return target{comment.TargetLine, verdict.Rule(comment.Rule)}
}

// aim reads the comments. One that shares its line with an unproven site of its rule is for that, and not for the next line.
func (x *ignores) aim(sites ...[]verdict.Site) {
	if x.comments = comments.Ignores(x.file); len(x.comments) == 0 {
		return
	}
	// beside maps the lines on which sites start or end to those on which they start.
	beside := map[target]int{}
	for _, site := range slices.Concat(sites...) {
		if !site.Proven && !site.Echo {
			for _, rule := range []verdict.Rule{site.Rule, site.Alias} {
				start, end := target{x.line(site.Span.Start), rule}, target{x.line(site.Span.End), rule}
				beside[start], beside[end] = start.line, max(beside[end], start.line)
			}
		}
	}
	x.used = map[target]bool{}
	for i := range x.comments {
		comment := &x.comments[i]
		comment.TargetLine = cmp.Or(beside[target{x.line(comment.Span.Start), verdict.Rule(comment.Rule)}], comment.TargetLine)
		if comment.Reason != "" {
			x.used[targetOf(*comment)] = false
		}
	}
}

func (x *ignores) line(offset int) int { return scanner.GetECMALineOfPosition(x.file, offset) + 1 }

func (x *ignores) target(site *verdict.Site) target {
	alias := target{x.line(site.Span.Start), site.Alias}
	if _, written := x.used[alias]; written && site.Alias != "" {
		return alias
	}
	return target{alias.line, site.Rule}
}

// covers reports whether a comment accepts the site.
func (x *ignores) covers(site *verdict.Site) bool {
	if len(x.used) == 0 {
		return false
	}
	_, covered := x.used[x.target(site)]
	return covered
}

// accept is covers, and counts the comment as used.
func (x *ignores) accept(site *verdict.Site) bool {
	covered := x.covers(site)
	if covered {
		x.used[x.target(site)] = true
	}
	return covered
}

// faults reports the comments that are incomplete, or that accepted nothing.
func (x *ignores) faults(options Options) []verdict.Site {
	var faults []verdict.Site
	for _, comment := range x.comments {
		fault := verdict.Site{Rule: verdict.Annotation, Span: comment.Span, Help: "write `// rsc-ignore RULE: why this is safe`"}
		switch _, known := options.Rules[comment.Rule]; {
		case comment.Rule == "":
			fault.Message = "`rsc-ignore` names no rule"
		case !known:
			fault.Message = fmt.Sprintf("`rsc-ignore` names an unknown rule, %q%s", comment.Rule, suggest.Hint(comment.Rule, slices.Sorted(maps.Keys(options.Rules))))
		case comment.Reason == "":
			fault.Message = "`rsc-ignore` gives no reason"
		case !x.used[targetOf(comment)] && options.enabled(verdict.Rule(comment.Rule)):
			fault.Message = fmt.Sprintf("`rsc-ignore` has nothing to accept: the next line has no `%s` finding", comment.Rule)
			fault.Help = "remove the comment, or move it to just above the finding"
		default:
			continue
		}
		faults = append(faults, fault)
	}
	return faults
}

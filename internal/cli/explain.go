package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/rsc-verify/rsc/checker"
	"github.com/rsc-verify/rsc/docs"
	"github.com/rsc-verify/rsc/internal/report"
	"github.com/rsc-verify/rsc/internal/suggest"
)

var (
	placePattern = regexp.MustCompile(`^(.+?):(\d{1,9})(?::(\d{1,9}))?$`)
	// lineBreak ends a line as findings and editors count them, which is not at U+2028 or U+2029.
	lineBreak = regexp.MustCompile("\r\n|[\r\n]")
)

// place is a position that the user named. Column 0 stands for the whole line.
type place struct {
	file         string
	line, column int
}

func explainCommand() command {
	return command{
		name:      "explain",
		arguments: "[OPTIONS] RULE | FILE:LINE[:COLUMN]",
		summary:   "Describe a rule, or show what is known at a line",
		details: `
With a rule's name, prints what the rule proves, with an example.
With a position, prints what is known and inferred there, and each finding with its fixes.
With neither, lists the rules.`,
		run: runExplain,
	}
}

func runExplain(ctx context.Context, call *invocation) error {
	settings := checker.Options{Detail: true, All: true}
	options := call.flags()
	projectFlags(options, &settings)
	subjects, err := call.parse(options)
	switch {
	case err != nil:
		return err
	case len(subjects) == 0:
		return listRules(call.stdout)
	case len(subjects) > 1:
		return call.usageError("explain takes one rule or one position")
	}
	match := placePattern.FindStringSubmatch(subjects[0])
	if match == nil {
		return explainRule(call, subjects[0])
	}
	at := place{file: match[1]}
	at.line, _ = strconv.Atoi(match[2])
	at.column, _ = strconv.Atoi(match[3])
	return explainPlace(ctx, call, settings, at)
}

func listRules(w io.Writer) error {
	var text strings.Builder
	for _, rule := range docs.Rules() {
		fmt.Fprintf(&text, "%-13s %s\n", rule.Name, rule.Summary)
	}
	_, err := io.WriteString(w, text.String())
	return err
}

func explainRule(call *invocation, name string) error {
	var names []string
	for _, rule := range docs.Rules() {
		if rule.Name == name {
			_, err := fmt.Fprintf(call.stdout, "%s\n\n%s\n", rule.Name, rule.PlainText())
			return err
		}
		names = append(names, rule.Name)
	}
	if info, err := os.Stat(name); err == nil && !info.IsDir() {
		return call.usageError("name a line too, as in %q", name+":12")
	}
	return call.usageError("%q is neither a rule nor FILE:LINE%s", name, suggest.Hint(name, names))
}

func explainPlace(ctx context.Context, call *invocation, settings checker.Options, at place) error {
	printing, err := call.printing()
	if err != nil {
		return err
	}
	session, err := checker.Open(settings)
	if err != nil {
		return err
	}
	defer func() { _ = session.Close() }()
	explanation, err := explain(ctx, session, at)
	if err != nil {
		return err
	}
	printing.Fixes = checkedFixes(ctx, session, explanation.Findings)
	return report.Explain(call.stdout, explanation, printing)
}

func explain(ctx context.Context, session *checker.Session, at place) (report.Explanation, error) {
	var e report.Explanation
	path, err := filepath.Abs(at.file)
	if err != nil {
		return e, err
	}
	verdict, err := session.Check(ctx, at.file)
	if err != nil {
		return e, err
	}
	source, err := session.Text(path)
	if err != nil {
		return e, err
	}
	lines := lineBreak.Split(strings.TrimSuffix(strings.TrimSuffix(source, "\n"), "\r"), -1)
	if at.line < 1 || at.line > len(lines) {
		return e, fmt.Errorf("%s has no line %d: its lines are 1 to %d", at.file, at.line, len(lines))
	}
	e.Line = checker.Location{File: path, Line: at.line, LineText: lines[at.line-1]}
	for _, file := range verdict.Files {
		if !sameFile(file.Path, path) {
			continue
		}
		for _, proof := range file.Proven {
			if proof.Line == at.line {
				e.Proven = append(e.Proven, proof)
			}
		}
		for _, finding := range file.Findings {
			if finding.Line == at.line {
				e.Findings = append(e.Findings, finding)
			}
		}
	}
	e.Facts, err = session.Explain(ctx, path, at.line, at.column)
	return e, err
}

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

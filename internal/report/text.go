package report

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/rsc-verify/rsc/checker"
)

// style is the parameters of a terminal's escape code for colour.
type style string

const (
	bold   style = "1"
	red    style = "1;31"
	green  style = "1;32"
	yellow style = "1;33"
	blue   style = "1;34"
	cyan   style = "1;36"
)

var severityColors = map[checker.Severity]style{checker.Error: red, checker.Warning: yellow, checker.Hint: cyan}

// evidenceGlosses spell out the classes of evidence that a message does not imply.
var evidenceGlosses = map[string]string{
	"input":  "data from outside gets here with too few tests",
	"lookup": "a result that can be missing gets here untested",
	"path":   "the program or its callers can supply a value that fails",
}

// printer writes text for a terminal. Its writer keeps the first error until Flush.
type printer struct {
	Options
	out *bufio.Writer
	// gutter is the width of the line numbers of the current finding.
	gutter int
}

// Text prints each finding with its source, then a summary.
func Text(w io.Writer, report *checker.Report, o Options) error {
	p := &printer{Options: o, out: bufio.NewWriterSize(w, 1<<16)}
	if o.ShowProven {
		p.proofs(report)
	}
	for _, finding := range Findings(report) {
		p.finding(finding)
	}
	p.summary(report)
	return p.out.Flush()
}

// TextFindings prints findings as Text does, with no summary.
func TextFindings(w io.Writer, findings []checker.Finding, o Options) error {
	p := &printer{Options: o, out: bufio.NewWriter(w)}
	for _, finding := range findings {
		p.finding(finding)
	}
	return p.out.Flush()
}

func (p *printer) proofs(report *checker.Report) {
	printed := false
	for _, file := range report.Files {
		for _, proof := range file.Proven {
			p.line("%s %s", p.paint(green, "proven["+proof.Rule+"]"), harmless(p.position(proof.Location)))
			printed = true
		}
	}
	if printed {
		p.line("")
	}
}

func (p *printer) finding(finding checker.Finding) {
	diffs := p.diffs(finding)
	lastLine := finding.Line
	for _, note := range finding.Notes {
		lastLine = max(lastLine, note.Line)
	}
	for _, diff := range diffs {
		lastLine = max(lastLine, diff.lastLine())
	}
	p.gutter = len(strconv.Itoa(lastLine))

	color := severityColors[finding.Severity]
	p.line("%s: %s", p.paint(color, fmt.Sprintf("%s[%s]", finding.Severity, finding.Rule)), p.paint(bold, hanging(finding.Message, 2)))
	p.source(finding.Location, color, "^")
	if gloss := evidenceGlosses[finding.Evidence]; gloss != "" {
		p.remark("evidence", finding.Evidence+" ("+gloss+")")
	}
	for _, note := range finding.Notes {
		if note.File == "" {
			p.remark("note", note.Text)
		}
	}
	for _, note := range finding.Notes {
		if note.File != "" {
			p.line("%s: %s", p.paint(cyan, "note"), hanging(note.Text, len("note: ")))
			p.source(note.Location, cyan, "-")
		}
	}
	if finding.Help != "" {
		p.line("%s: %s", p.paint(cyan, "help"), hanging(finding.Help, len("help: ")))
	}
	for _, diff := range diffs {
		p.diff(diff)
	}
	p.line("")
}

// source prints where a range is, and its first line with the range underlined.
func (p *printer) source(at checker.Location, color style, mark string) {
	p.line("%*s%s %s", p.gutter, "", p.paint(blue, "-->"), harmless(p.position(at)))
	if at.Line == 0 {
		return
	}
	shown := excerptOf(at)
	p.line("%s", p.margin("", "|"))
	p.line("%s", strings.TrimRight(p.margin(strconv.Itoa(at.Line), "|")+" "+shown.text, " "))
	p.line("%s %*s%s", p.margin("", "|"), shown.indent, "", p.paint(color, strings.Repeat(mark, shown.marked)))
}

func excerptOf(at checker.Location) excerpt {
	return newExcerpt(at.LineText, at.Start-at.LineStart, at.End-at.LineStart)
}

func (p *printer) remark(label, text string) {
	p.line("%s %s: %s", p.margin("", "="), p.paint(bold, label), hanging(text, p.gutter+len(" = : ")+len(label)))
}

func (p *printer) margin(number, bar string) string {
	return p.paint(blue, fmt.Sprintf("%*s %s", p.gutter, number, bar))
}

func (p *printer) paint(color style, text string) string {
	if !p.Color {
		return text
	}
	return "\x1b[" + string(color) + "m" + text + "\x1b[0m"
}

func (p *printer) line(format string, args ...any) {
	_, _ = fmt.Fprintf(p.out, format, args...)
	_ = p.out.WriteByte('\n')
}

// hanging makes text harmless, and indents all its lines but the first.
func hanging(text string, indent int) string {
	return strings.ReplaceAll(harmlessLines(text), "\n", "\n"+strings.Repeat(" ", indent))
}

package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/checker"
)

// diff is a fix as the lines that it changes.
type diff struct {
	title string
	hunks []hunk
}

// hunk replaces a run of lines.
type hunk struct {
	// oldLine and newLine number its first line before and after the fix.
	oldLine, newLine int
	removed, added   []string
	// focus is the byte of the first line at which the change begins.
	focus int
}

// Apply returns the source with the edits made.
func Apply(source string, edits []checker.Edit) string {
	return applyBetween(source, 0, len(source), sortedEdits(edits))
}

func applyBetween(source string, start, end int, edits []checker.Edit) string {
	var out strings.Builder
	for _, edit := range edits {
		out.WriteString(source[start:edit.Start] + edit.Text)
		start = edit.End
	}
	return out.String() + source[start:end]
}

func sortedEdits(edits []checker.Edit) []checker.Edit {
	return slices.SortedStableFunc(slices.Values(edits), func(a, b checker.Edit) int { return cmp.Compare(a.Start, b.Start) })
}

func (p *printer) diffs(finding checker.Finding) []diff {
	if p.Fixes == nil {
		return nil
	}
	fixes, source := p.Fixes(finding)
	var diffs []diff
	for _, fix := range fixes {
		diffs = append(diffs, diff{fix.Title, hunks(source, sortedEdits(fix.Edits))})
	}
	return diffs
}

// hunks groups edits that share a line.
func hunks(source string, edits []checker.Edit) []hunk {
	var all []hunk
	growth := 0
	for len(edits) > 0 {
		start := strings.LastIndexByte(source[:edits[0].Start], '\n') + 1
		end, count := edits[0].Start, 0
		for ; count < len(edits) && edits[count].Start <= end; count++ {
			rest, _, _ := strings.Cut(source[edits[count].End:], "\n")
			end = edits[count].End + len(rest)
		}
		line := strings.Count(source[:start], "\n") + 1
		h := hunk{
			oldLine: line,
			newLine: line + growth,
			removed: strings.Split(source[start:end], "\n"),
			added:   strings.Split(applyBetween(source, start, end, edits[:count]), "\n"),
			focus:   edits[0].Start - start,
		}
		growth += len(h.added) - len(h.removed)
		all = append(all, h.withoutKeptLines())
		edits = edits[count:]
	}
	return all
}

func (h hunk) withoutKeptLines() hunk {
	for len(h.removed) > 0 && len(h.added) > 0 {
		switch {
		case h.removed[len(h.removed)-1] == h.added[len(h.added)-1]:
			h.removed, h.added = h.removed[:len(h.removed)-1], h.added[:len(h.added)-1]
		case h.removed[0] == h.added[0]:
			h.removed, h.added = h.removed[1:], h.added[1:]
			h.oldLine++
			h.newLine++
		default:
			return h
		}
	}
	return h
}

func (d diff) lastLine() int {
	last := 0
	for _, h := range d.hunks {
		last = max(last, h.oldLine+len(h.removed)-1, h.newLine+len(h.added)-1)
	}
	return last
}

func (p *printer) diff(d diff) {
	p.line("%s: %s", p.paint(green, "fix"), hanging(d.title, len("fix: ")))
	for _, h := range d.hunks {
		p.changedLines(h.removed, h.oldLine, h.focus, red, "-")
		p.changedLines(h.added, h.newLine, h.focus, green, "+")
	}
}

func (p *printer) changedLines(lines []string, first, focus int, color style, sign string) {
	for i, line := range lines {
		margin := p.paint(color, fmt.Sprintf("%*d %s", p.gutter, first+i, sign))
		p.line("%s", strings.TrimRight(margin+" "+newExcerpt(line, focus, focus).text, " "))
	}
}

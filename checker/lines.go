package checker

import (
	"sort"
	"strings"
	"unicode/utf16"

	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/checker/internal/judge"
)

// checkpointEvery bounds the bytes that are decoded to find one column, however long the line.
const checkpointEvery = 256

// lines converts between byte offsets and lines and columns.
type lines struct {
	text   string
	starts []int
	// checkpoints is empty for ASCII text.
	checkpoints []checkpoint
}

// checkpoint gives the number of UTF-16 code units before an offset.
type checkpoint struct {
	offset, units int
}

func newLines(text string) *lines {
	l := &lines{text: text, starts: []int{0}}
	var bits byte
	for i := range len(text) {
		c := text[i]
		if bits |= c; c == '\n' || c == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
			l.starts = append(l.starts, i+1)
		}
	}
	if bits >= 0x80 {
		units := 0
		for offset, r := range text {
			if offset >= len(l.checkpoints)*checkpointEvery {
				l.checkpoints = append(l.checkpoints, checkpoint{offset, units})
			}
			units += utf16.RuneLen(r)
		}
	}
	return l
}

func (v *view) linesOf(path string) *lines {
	return v.lines.Get(path, func() *lines { return newLines(v.snapshot.Read(path).Text) })
}

func (v *view) locate(path string, span judge.Span) Location {
	// A substituted script has other offsets than the component's, until original has undone the changes.
	if !v.isSubstituted {
		path, span, _ = v.written(path, span)
	}
	l := v.linesOf(path)
	span = l.clamp(span)
	location := Location{File: disk.Native(path), Start: span[0], End: span[1]}
	location.Line, location.Column = l.position(span[0])
	location.EndLine, location.EndColumn = l.position(span[1])
	line := l.line(location.Line)
	location.LineStart, location.LineText = line[0], l.slice(line)
	return location
}

func (l *lines) clamp(span judge.Span) judge.Span {
	start := min(max(span[0], 0), len(l.text))
	return judge.Span{start, min(max(span[1], start), len(l.text))}
}

func (l *lines) slice(span judge.Span) string {
	span = l.clamp(span)
	return l.text[span[0]:span[1]]
}

// line returns the range of a line, counted from 1, without its ending.
func (l *lines) line(number int) judge.Span {
	start, end := l.starts[number-1], len(l.text)
	if number < len(l.starts) {
		end = l.starts[number]
	}
	return judge.Span{start, start + len(strings.TrimRight(l.text[start:end], "\r\n"))}
}

func (l *lines) position(offset int) (line, column int) {
	line = sort.SearchInts(l.starts, offset+1)
	return line, l.unitsBefore(offset) - l.unitsBefore(l.starts[line-1]) + 1
}

func (l *lines) unitsBefore(offset int) int {
	if len(l.checkpoints) == 0 {
		return offset
	}
	from := l.checkpoints[sort.Search(len(l.checkpoints), func(i int) bool { return l.checkpoints[i].offset > offset })-1]
	for _, r := range l.text[from.offset:offset] {
		from.units += utf16.RuneLen(r)
	}
	return from.units
}

// offset undoes position. A column past the line's end stands for that end.
func (l *lines) offset(line, column int) int {
	span := l.line(line)
	for i, r := range l.slice(span) {
		if column -= utf16.RuneLen(r); column < 1 {
			return span[0] + i
		}
	}
	return span[1]
}

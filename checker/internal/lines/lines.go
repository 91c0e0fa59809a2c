// Package lines converts between byte offsets and the lines and columns that editors show.
//
// A line ends at LF, CRLF or CR. Lines and columns count from 1, and columns count UTF-16 code units.
package lines

import (
	"sort"
	"strings"
	"unicode/utf16"
)

// checkpointEvery bounds the bytes that are decoded to find one column, however long the line.
const checkpointEvery = 256

// Table holds the lines of one text. A range is a pair of byte offsets.
type Table struct {
	text   string
	starts []int
	// checkpoints is empty for ASCII text.
	checkpoints []checkpoint
}

// checkpoint gives the number of UTF-16 code units before an offset.
type checkpoint struct {
	offset, units int
}

// New finds the lines of a text.
func New(text string) *Table {
	t := &Table{text: text, starts: []int{0}}
	var bits byte
	for i := range len(text) {
		c := text[i]
		if bits |= c; c == '\n' || c == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
			t.starts = append(t.starts, i+1)
		}
	}
	if bits >= 0x80 {
		units := 0
		for offset, r := range text {
			if offset >= len(t.checkpoints)*checkpointEvery {
				t.checkpoints = append(t.checkpoints, checkpoint{offset, units})
			}
			units += utf16.RuneLen(r)
		}
	}
	return t
}

// Count returns how many lines there are.
func (t *Table) Count() int { return len(t.starts) }

// Clamp cuts a range down to the text.
func (t *Table) Clamp(span [2]int) [2]int {
	start := min(max(span[0], 0), len(t.text))
	return [2]int{start, min(max(span[1], start), len(t.text))}
}

// Slice returns the text in a range.
func (t *Table) Slice(span [2]int) string {
	span = t.Clamp(span)
	return t.text[span[0]:span[1]]
}

// Line returns the range of a line, without its ending.
func (t *Table) Line(number int) [2]int {
	start, end := t.starts[number-1], len(t.text)
	if number < len(t.starts) {
		end = t.starts[number]
	}
	return [2]int{start, start + len(strings.TrimRight(t.text[start:end], "\r\n"))}
}

// Position returns the line and column of an offset.
func (t *Table) Position(offset int) (line, column int) {
	line = sort.SearchInts(t.starts, offset+1)
	return line, t.unitsBefore(offset) - t.unitsBefore(t.starts[line-1]) + 1
}

func (t *Table) unitsBefore(offset int) int {
	if len(t.checkpoints) == 0 {
		return offset
	}
	from := t.checkpoints[sort.Search(len(t.checkpoints), func(i int) bool { return t.checkpoints[i].offset > offset })-1]
	for _, r := range t.text[from.offset:offset] {
		from.units += utf16.RuneLen(r)
	}
	return from.units
}

// Offset undoes Position. A column past the line's end stands for that end.
func (t *Table) Offset(line, column int) int {
	span := t.Line(line)
	for i, r := range t.Slice(span) {
		if column -= utf16.RuneLen(r); column < 1 {
			return span[0] + i
		}
	}
	return span[1]
}

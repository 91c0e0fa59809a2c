package component

import (
	"cmp"
	"slices"
	"strings"
)

// Script is a component as a TypeScript module.
type Script struct {
	Path, Text string
	// pieces lists the parts of Text that are copied from the component, in order.
	pieces []piece
}

type piece struct {
	// at is its offset in the script.
	at int
	span
}

func (p piece) length() int { return p.end - p.start }

// Original maps a range of the script to the component. An end that is not in a copied part moves to the nearest that is.
// It reports whether the range is all in one.
func (s *Script) Original(start, end int) (int, int, bool) {
	i, _ := slices.BinarySearchFunc(s.pieces, start, func(p piece, at int) int { return p.at + p.length() - at })
	// A range that starts where one piece ends lies in the next.
	if i < len(s.pieces)-1 && end > start && s.pieces[i].at+s.pieces[i].length() == start {
		i++
	}
	first := s.pieces[min(i, len(s.pieces)-1)]
	last := first
	for _, p := range s.pieces[min(i, len(s.pieces)):] {
		if p.at < end {
			last = p
		}
	}
	from := first.start + min(max(start-first.at, 0), first.length())
	to := last.start + min(max(end-last.at, 0), last.length())
	return from, max(from, to), first.at <= start && end <= first.at+first.length()
}

// Offset maps an offset of the component to the script. It reports false for one that is not in a copied part.
func (s *Script) Offset(original int) (int, bool) {
	for _, p := range s.pieces {
		if p.start <= original && original <= p.end {
			return p.at + original - p.start, true
		}
	}
	return 0, false
}

// Glue is marked in the text itself, so that it is still known once a fix or a build has edited that.
const glueStart, glueEnd = "/*rsc(*/", "/*)rsc*/"

func glue(code string) string { return glueStart + code + glueEnd }

// IsGlue reports whether a range of a script's text stands for the framework or the template.
func IsGlue(text string, start, end int) bool {
	start = min(start, len(text))
	opened := strings.LastIndex(text[:start], glueStart)
	return opened >= 0 && !strings.Contains(text[opened:min(end, len(text))], glueEnd)
}

// edit replaces a range of the component, but for its line breaks. After its text comes each range in copies, with the tail.
type edit struct {
	span
	text   string
	copies []span
	tail   string
}

// assemble applies edits that do not overlap. Those at one offset keep their order.
func assemble(path, source string, edits []edit) *Script {
	s := &Script{Path: path}
	var text strings.Builder
	keep := func(part span) {
		s.pieces = append(s.pieces, piece{text.Len(), part})
		text.WriteString(source[part.start:part.end])
	}
	slices.SortStableFunc(edits, func(a, b edit) int { return cmp.Or(a.start-b.start, a.end-b.end) })
	done := 0
	for _, e := range edits {
		if done < e.start {
			keep(span{done, e.start})
		}
		text.WriteString(e.text)
		for _, part := range e.copies {
			keep(part)
			text.WriteString(e.tail)
		}
		text.WriteString(strings.Repeat("\n", strings.Count(source[e.start:e.end], "\n")))
		done = max(done, e.end)
	}
	if len(s.pieces) == 0 {
		keep(span{})
	}
	s.Text = text.String()
	return s
}

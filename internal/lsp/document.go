package lsp

import (
	"net/url"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/rsc-verify/rsc/checker"
)

const byteOrderMark = "\ufeff"

// document is one version of an open buffer.
type document struct {
	uri, path string
	version   int
	text      string
}

// sourcePath returns the file that a URI names, if it is one that rsc can check.
func sourcePath(uri string) (string, bool) {
	path, ok := filePath(uri)
	return path, ok && slices.Contains([]string{".ts", ".tsx", ".mts", ".cts", ".vue", ".svelte"}, filepath.Ext(path))
}

func filePath(uri string) (string, bool) {
	parsed, err := url.Parse(uri)
	if err != nil || parsed.Scheme != "file" {
		return "", false
	}
	path := parsed.Path
	if runtime.GOOS == "windows" {
		if parsed.Host != "" {
			path = "//" + parsed.Host + path
		} else {
			path = strings.TrimPrefix(path, "/")
		}
	}
	return filepath.Clean(filepath.FromSlash(path)), true
}

func (d document) changed(change contentChange) document {
	if change.Range == nil {
		d.text = change.Text
		return d
	}
	start := d.offset(change.Range.Start)
	d.text = d.text[:start] + change.Text + d.text[max(start, d.offset(change.Range.End)):]
	return d
}

// source is the text as the checker counts it.
func (d document) source() string {
	return strings.TrimPrefix(d.text, byteOrderMark)
}

// offset finds a position in the text. One past the end of its line, or of the text, stands for that end.
func (d document) offset(want position) int {
	var at position
	for i, r := range d.text {
		if !at.before(want) || at.Line == want.Line && (r == '\r' || r == '\n') {
			return i
		}
		at = advance(at, d.text[i:], r)
	}
	return len(d.text)
}

// position is the inverse of offset.
func (d document) position(offset int) position {
	var at position
	for i, r := range d.text {
		if i >= offset {
			break
		}
		at = advance(at, d.text[i:], r)
	}
	return at
}

// advance steps over r, the first character of rest.
func advance(at position, rest string, r rune) position {
	if r == '\n' || r == '\r' && !strings.HasPrefix(rest, "\r\n") {
		return position{Line: at.Line + 1}
	}
	at.Character += utf16.RuneLen(r)
	return at
}

// span places one of the checker's ranges. The checker does not count a byte-order mark, and an editor may.
func (d document) span(at checker.Location) span {
	skipped := len(d.text) - len(d.source())
	return span{d.position(at.Start + skipped), d.position(at.End + skipped)}
}

// lineAndColumn gives a position as the checker counts it.
func (d document) lineAndColumn(at position) (line, column int) {
	before := strings.TrimPrefix(d.text[:d.offset(at)], byteOrderMark)
	end := document{text: before}.position(len(before))
	return end.Line + 1, end.Character + 1
}

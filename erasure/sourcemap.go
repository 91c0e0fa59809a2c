package erasure

import (
	"encoding/base64"
	"encoding/json"
	"net/url"
	"path/filepath"
	"strings"
	"unicode/utf16"
)

func sourceMapComment(source Source) string {
	return "\n//# sourceMappingURL=data:application/json;base64," + base64.StdEncoding.EncodeToString([]byte(source.Map())) + "\n"
}

// Map returns a source map, as JSON, from the code that Options.KeepTypes gives to the text.
func (source Source) Map() string {
	var m mapper
	done := 0
	for _, r := range source.Rewrites {
		m.keep(source.Text[done:r.Start])
		m.insert(r.Text)
		m.remove(source.Text[r.Start:r.End])
		done = r.End
	}
	m.keep(source.Text[done:])

	name := url.URL{Path: filepath.Base(source.Path)}
	encoded, _ := json.Marshal(map[string]any{ // strings and numbers always encode
		"version":        3,
		"sources":        []string{name.String()},
		"sourcesContent": []string{source.Text},
		"names":          []string{},
		"mappings":       string(m.mappings),
	})
	return string(encoded)
}

// position counts from 0, with columns in UTF-16 code units.
type position struct{ line, column int }

// advance steps over the rune r, which stands at the start of rest.
func (p *position) advance(r rune, rest string) {
	switch {
	case strings.HasPrefix(rest, "\r\n"):
	case isLineBreak(r):
		*p = position{line: p.line + 1}
	default:
		p.column += max(1, utf16.RuneLen(r))
	}
}

func isLineBreak(r rune) bool { return r == '\n' || r == '\r' || r == '\u2028' || r == '\u2029' }

// mapper writes the `mappings` of a source map.
type mapper struct {
	mappings                    []byte
	generated, original         position
	lastGenerated, lastOriginal position
}

// keep marks wherever a token may start, since a reader takes the nearest mark and does not count on from it.
func (m *mapper) keep(text string) {
	inWord := false
	for i, r := range text {
		word := r == '_' || r == '$' || '0' <= r && r <= '9' || 'a' <= r|0x20 && r|0x20 <= 'z'
		if r > ' ' && (!word || !inWord) {
			m.mark()
		}
		inWord = word
		m.generated.advance(r, text[i:])
		m.original.advance(r, text[i:])
	}
}

// insert maps new code to the place where it was put. Further lines of it have no original.
func (m *mapper) insert(text string) {
	if text != "" {
		m.mark()
	}
	for i, r := range text {
		m.generated.advance(r, text[i:])
	}
}

func (m *mapper) remove(text string) {
	for i, r := range text {
		m.original.advance(r, text[i:])
	}
}

func (m *mapper) mark() {
	if m.generated.line == m.lastGenerated.line && len(m.mappings) > 0 {
		m.mappings = append(m.mappings, ',')
	}
	for m.lastGenerated.line < m.generated.line {
		m.mappings = append(m.mappings, ';')
		m.lastGenerated = position{line: m.lastGenerated.line + 1}
	}
	m.number(m.generated.column - m.lastGenerated.column)
	m.number(0) // the only source
	m.number(m.original.line - m.lastOriginal.line)
	m.number(m.original.column - m.lastOriginal.column)
	m.lastGenerated, m.lastOriginal = m.generated, m.original
}

// number appends n as a base-64 variable-length quantity.
func (m *mapper) number(n int) {
	const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
	bits := n << 1
	if n < 0 {
		bits = -n<<1 | 1
	}
	for ; bits >= 32; bits >>= 5 {
		m.mappings = append(m.mappings, digits[bits&31|32])
	}
	m.mappings = append(m.mappings, digits[bits])
}

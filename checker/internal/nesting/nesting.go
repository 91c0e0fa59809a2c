// Package nesting finds text that nests too deep to be parsed.
package nesting

import "strings"

// Max is the deepest syntax tree that rsc checks.
const Max = 2000

// TooDeepToParse guards the parser's own stack. It estimates depth from open brackets, and from the
// tokens since the last separator, as in `!!!!x`. It does not know regular expressions or JSX text,
// so it only refuses what is far beyond Max.
func TooDeepToParse(text string) (offset int, found bool) {
	const bracket, limit = 20, 100 * Max
	type level struct {
		base, depth int
		placeholder bool
	}
	var outer []level
	depth, base := 0, 0
	open := func(placeholder bool) {
		outer = append(outer, level{base, depth, placeholder})
		depth += bracket
		base = depth
	}
	template := func(i int) int {
		if i = endOfQuoted(text, i, '`'); i < len(text) && text[i] == '{' {
			open(true)
		}
		return i
	}
	for i := 0; i < len(text); i++ {
		switch c := text[i]; c {
		case '(', '[', '{':
			open(false)
		case ')', ']', '}':
			var closed level
			if last := len(outer) - 1; last >= 0 {
				closed, outer = outer[last], outer[:last]
			}
			if base, depth = closed.base, closed.depth+1; c == '}' {
				depth = base
			}
			if closed.placeholder {
				i = template(i)
			}
		case ',', ';':
			depth = base
		case '"', '\'':
			i = endOfQuoted(text, i, c)
		case '`':
			i = template(i)
		case '/':
			i = endOfComment(text, i)
		case '!', '~', '+', '-', '*', '<', '=', '?', ':', ' ', '\t', '\n':
			// A space ends a word such as `typeof` or `new`.
			if c > ' ' || i > 0 && 'a' <= text[i-1] && text[i-1] <= 'z' {
				depth++
			}
		}
		if depth > limit {
			return i, true
		}
	}
	return 0, false
}

// endOfQuoted stops at a template's placeholder too.
func endOfQuoted(text string, start int, quote byte) int {
	for i := start + 1; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case c == quote, c == '\n' && quote != '`', c == '{' && quote == '`' && text[i-1] == '$':
			return i
		}
	}
	return len(text)
}

// endOfComment returns start if no comment starts there.
func endOfComment(text string, start int) int {
	var closer string
	switch {
	case strings.HasPrefix(text[start:], "//"):
		closer = "\n"
	case strings.HasPrefix(text[start:], "/*"):
		closer = "*/"
	default:
		return start
	}
	if length := strings.Index(text[start+2:], closer); length >= 0 {
		return start + 1 + length + len(closer)
	}
	return len(text)
}

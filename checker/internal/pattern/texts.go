package pattern

import (
	"regexp"
	"regexp/syntax"
	"strings"
)

// shared matches the patterns whose syntax means the same to JavaScript and to Go, on printable ASCII.
var shared = regexp.MustCompile(`^(?:` + sharedEscape + `|\\[bB]|\((?:\?:|\?<\w+>)?|\[\^?(?:` + sharedEscape + `|[ -Z^-~])+\]|[ -')-Z^-~])*$`)

const sharedEscape = `\\[dDwWsStnr!-/:-@\[-^{-~]`

// unshared matches what shared lets through, and should not: other groups, a class that starts with ], and a count with a leading zero.
var unshared = regexp.MustCompile(`\(\?(?:[^:<]|<[=!])|\[\^\]|[{,]0\d`)

// translated returns the pattern in Go's syntax, or "" if the two may differ.
func (p *Pattern) translated() string {
	body := p.Text[1 : len(p.Text)-len(p.Flags)-1]
	flags := strings.NewReplacer("d", "", "u", "").Replace(p.Flags)
	if !shared.MatchString(body) || unshared.MatchString(body) || strings.Trim(flags, "ims") != "" {
		return ""
	}
	if flags == "" {
		return body
	}
	return "(?" + flags + ")" + body
}

// Test is JavaScript's `test`. The answer is known only for common syntax, and a text in printable ASCII.
func (p *Pattern) Test(text string) (matches, known bool) {
	source := p.translated()
	if source == "" || strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
		return false, false
	}
	compiled, err := regexp.Compile(source)
	return err == nil && compiled.MatchString(text), err == nil
}

// Literals is the plain text that every string has in which a pattern is found.
type Literals struct {
	Prefix, Suffix string
	Parts          []string
}

// Literals returns what a match shows of its string, which may be nothing.
func (p *Pattern) Literals() (found Literals) {
	tree, err := syntax.Parse(p.translated(), syntax.Perl)
	if err != nil {
		return found
	}
	found.Parts = requiredParts(tree, nil)
	if last := len(tree.Sub) - 1; tree.Op == syntax.OpConcat {
		if tree.Sub[0].Op == syntax.OpBeginText {
			found.Prefix = plainText(tree.Sub[1])
		}
		if tree.Sub[last].Op == syntax.OpEndText {
			found.Suffix = plainText(tree.Sub[last-1])
		}
	}
	return found
}

func requiredParts(tree *syntax.Regexp, parts []string) []string {
	if text := plainText(tree); text != "" {
		return append(parts, text)
	}
	if tree.Op == syntax.OpConcat || tree.Op == syntax.OpCapture || tree.Op == syntax.OpPlus || tree.Op == syntax.OpRepeat && tree.Min > 0 {
		for _, part := range tree.Sub {
			parts = requiredParts(part, parts)
		}
	}
	return parts
}

// plainText returns the one text that a part of a pattern matches, or "". Go also makes a literal of a class
// such as [^\S\t\n\f\r], which JavaScript's wider \s lets match more; so white space does not count.
func plainText(tree *syntax.Regexp) string {
	text := string(tree.Rune)
	if tree.Op != syntax.OpLiteral || tree.Flags&syntax.FoldCase != 0 && strings.ToLower(text) != strings.ToUpper(text) || strings.ContainsAny(text, " \t\n\f\r") {
		return ""
	}
	return text
}

package pattern

import (
	"regexp"
	"strings"
)

// Blank stands, in a source, for text that is not known but has its special characters escaped.
const Blank = "\x00"

// structural holds the characters that can add a group, or make one optional.
const structural = `\()[]{|?*+`

// oneCharacter matches a pattern that finds single signs or white space, by a class with no range. Its groups are an opening parenthesis and the class.
var oneCharacter = regexp.MustCompile(`^(\(?)\[(-?(?:\\[s!-/:-@\[-^{-~]|[ -,./:-@\[^{-~])+-?)\]\)?$`)

// Escapes reports whether replacing each match puts a backslash before all that a pattern would not take literally:
//
//	text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&")
func (p *Pattern) Escapes(replacement string) bool {
	match := oneCharacter.FindStringSubmatch(p.Source)
	if match == nil || p.Flags != "g" && p.Flags != "gu" || match[2][0] == '^' || replacement != `\$&` && (replacement != `\$1` || match[1] == "") {
		return false
	}
	// A backslash in the class stands for itself only if it is doubled.
	listed := strings.NewReplacer(`\\`, `\`, `\`, "").Replace(match[2])
	return !strings.ContainsFunc(structural, func(sign rune) bool { return !strings.ContainsRune(listed, sign) })
}

// entangled matches a Blank whose text could join what is around it: after a backslash or `(?`, in a count, or, if it is empty, before a quantifier.
var entangled = regexp.MustCompile(`(?:\\|\(\?<?|\{[\d,]*)\x00|\x00[?*+{]`)

// ComposeAround is Compose for a source with a Blank in it. Only the groups of the result are known.
func ComposeAround(source, flags string) *Pattern {
	p := Compose(source, flags)
	if p == nil || entangled.MatchString(source) {
		return nil
	}
	for i, group := range p.Groups {
		if strings.Contains(group.Name, Blank) {
			return nil
		}
		p.Groups[i].MinLength = 0
	}
	return &Pattern{Flags: p.Flags, Groups: p.Groups}
}

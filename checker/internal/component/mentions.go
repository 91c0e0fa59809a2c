package component

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

var (
	// word matches a name, or several that hyphens join.
	word          = regexp.MustCompile(`[\pL\pN\pM_$-]+`)
	typeParameter = regexp.MustCompile(`(?:^|,)\s*(?:(?:const|in|out)\s+)*([\pL\pN_$]+)`)
)

// mentionsIn tells the names that some parts of a text may mean. It reads no syntax, since a name too many can only cost a proof.
func mentionsIn(source string, parts []span) func(name string) bool {
	names := map[string]bool{}
	for _, part := range parts {
		for _, found := range word.FindAllString(source[part.start:part.end], -1) {
			// <date-picker> is DatePicker, v-focus is vFocus, and $count reads the store count.
			camel := ""
			for i, name := range strings.Split(found, "-") {
				names[name], names[strings.TrimPrefix(name, "$")] = true, true
				if i > 0 {
					name = capitalized(name)
				}
				camel += name
			}
			names[camel], names[capitalized(camel)] = true, true
		}
	}
	return func(name string) bool { return names[name] }
}

func capitalized(name string) string {
	if name == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(name)
	return string(unicode.ToUpper(first)) + name[size:]
}

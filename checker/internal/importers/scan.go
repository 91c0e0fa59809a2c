// Package importers finds what the files that rsc does not verify import from those that it does.
//
// Those files may be JavaScript, components, Markdown or HTML, so they are searched as text. An import in a comment
// counts too, which can only cost a proof.
package importers

import (
	"regexp"
	"strings"
	"sync"
)

// Import is a mention of a module.
type Import struct {
	Specifier string
	// Names lists the exports that it takes, unless Whole says that it may take any.
	Names []string
	Whole bool
	// Pattern says that Specifier is only the start of the names of any number of modules.
	Pattern bool
	// Required says that it is a call of `require`.
	Required bool
}

const gap = `(?:\s|/\*(?s:.*?)\*/|//[^\n]*\n)*`

var (
	// afterWord matches what follows `from`, `import` or `require` up to the first quote, as in `import.meta.glob<T>([`.
	afterWord = compiledOnUse(`^((?:\.\w+)*)(?:<[^()]{0,200}>)?` + gap + `(\(?)` + gap + `(\[?)` + gap + "[\"'`]")
	quoted    = compiledOnUse("^" + gap + ",?" + gap + "[\"'`]([^\"'`\n]*)[\"'`]" + gap + `(\+?)`)
	// clause matches the names before `from`, if they are spelled plainly.
	clause = compiledOnUse(`(?:^|[^\w$])(?:import|export)\s+(type\s+)?([\w$]+)?\s*,?\s*(?:\{([\w$\s,]*)\})?\s*$`)
)

// compiledOnUse spares the start of every command a pattern that is slow to compile.
func compiledOnUse(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// window bounds how far the parts of one import may lie from its keyword.
const window = 2000

// Scan lists the imports in a text.
func Scan(text string) (imports []Import) {
	for _, word := range []string{"from", "import", "require"} {
		for at := 0; ; {
			offset := strings.Index(text[at:], word)
			if offset < 0 {
				break
			}
			start := at + offset
			at = start + len(word)
			imports = append(imports, importsAt(word, text[max(0, start-window):start], text[at:min(len(text), at+window)])...)
		}
	}
	return imports
}

func importsAt(word, before, after string) (imports []Import) {
	if after == "" || !strings.ContainsRune(" \t\r\n\"'`(./<", rune(after[0])) {
		return nil
	}
	head := afterWord().FindStringSubmatch(after)
	if head == nil {
		return nil
	}
	member, isCall, isList := head[1], head[2] != "", head[3] != ""
	if word == "from" && (isCall || member != "") || word == "import" && !isCall {
		return nil
	}
	for rest := after[len(head[0])-1:]; ; {
		match := quoted().FindStringSubmatch(rest)
		if match == nil {
			return imports
		}
		found := Import{Specifier: match[1], Whole: true, Required: word == "require", Pattern: isCall && (member == ".context" || match[2] != "")}
		if cut := strings.IndexAny(found.Specifier, "*{$["); cut >= 0 && (strings.Contains(member, "glob") || strings.HasPrefix(found.Specifier[cut:], "${")) {
			found.Specifier, found.Pattern = found.Specifier[:cut], true
		}
		if word == "from" {
			found.Names, found.Whole = namesIn(before)
		}
		found.Pattern = found.Pattern || strings.Contains(member, "glob")
		if imports, rest = append(imports, found), rest[len(match[0]):]; !isList {
			return imports
		}
	}
}

func namesIn(before string) (names []string, whole bool) {
	start := max(strings.LastIndex(before, "import "), strings.LastIndex(before, "export "), 0)
	match := clause().FindStringSubmatch(before[start:])
	switch {
	case match == nil:
		return nil, true
	case match[1] != "" && match[2]+match[3] != "":
		return nil, false
	case match[1]+match[2] != "":
		names = []string{"default"}
	}
	for item := range strings.SplitSeq(match[3], ",") {
		if words := strings.Fields(item); len(words)%2 == 1 {
			names = append(names, words[0])
		}
	}
	return names, false
}

package component

import (
	"regexp"
	"strings"
)

// block is a <script> element.
type block struct {
	// start and end bound its code.
	start, end int
	attributes map[string]span
}

type span struct{ start, end int }

// tag is a start tag.
type tag struct {
	name       string
	attributes map[string]span
	end        int
	closed     bool
}

var (
	tagName   = regexp.MustCompile(`^<([A-Za-z][^\s/>]*)`)
	attribute = regexp.MustCompile(`^[\s/]*([^\s/>=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?`)
	tagEnd    = regexp.MustCompile(`^[\s/]*>`)
)

// tagAt reads the start tag at an offset, if there is one.
func tagAt(text string, at int) (tag, bool) {
	name := tagName.FindStringSubmatch(text[at:])
	if name == nil {
		return tag{}, false
	}
	t := tag{name: name[1], attributes: map[string]span{}}
	for at += len(name[0]); ; {
		if end := tagEnd.FindString(text[at:]); end != "" {
			t.end, t.closed = at+len(end), strings.HasSuffix(end, "/>")
			return t, true
		}
		match := attribute.FindStringSubmatchIndex(text[at:])
		if match == nil {
			return tag{}, false
		}
		var value span
		for group := 4; group < len(match); group += 2 {
			if match[group] >= 0 {
				value = span{at + match[group], at + match[group+1]}
			}
		}
		t.attributes[text[at+match[2]:at+match[3]]] = value
		at += match[1]
	}
}

// past returns the offset after the next marker, or the end of the text.
func past(text string, at int, marker string) int {
	if offset := strings.Index(text[at:], marker); offset >= 0 {
		return at + offset + len(marker)
	}
	return len(text)
}

// endTag returns the offset of an element's end tag, or the end of the text.
func endTag(text string, at int, name string) int {
	for at < len(text) {
		if at = past(text, at, "</"+name); at < len(text) && strings.ContainsRune("> \t\r\n", rune(text[at])) {
			return at - len("</"+name)
		}
	}
	return len(text)
}

// vueBlocks finds the scripts among a file's top-level elements. It also reports whether the template is in another file.
func vueBlocks(text string) (blocks []block, templateIsApart bool) {
	for at := 0; at < len(text); {
		t, ok := tagAt(text, at)
		switch lang := t.attributes["lang"]; {
		case strings.HasPrefix(text[at:], "<!--"):
			at = past(text, at, "-->")
		case !ok:
			at = nextOf(text, at+1, "<")
		case t.closed:
			at = t.end
		case t.name == "template" && (lang == span{} || text[lang.start:lang.end] == "html"):
			at = pastTemplate(text, t.end)
		default:
			if at = endTag(text, t.end, t.name); t.name == "script" {
				blocks = append(blocks, block{t.end, at, t.attributes})
			}
		}
		_, hasSource := t.attributes["src"]
		templateIsApart = templateIsApart || t.name == "template" && hasSource
	}
	return blocks, templateIsApart
}

func nextOf(text string, at int, characters string) int {
	if offset := strings.IndexAny(text[at:], characters); offset >= 0 {
		return at + offset
	}
	return len(text)
}

// pastTemplate skips a Vue template, which may hold others.
func pastTemplate(text string, at int) int {
	for depth := 1; at < len(text) && depth > 0; {
		t, ok := tagAt(text, at)
		switch rest := text[at:]; {
		case strings.HasPrefix(rest, "<!--"):
			at = past(text, at, "-->")
		case strings.HasPrefix(rest, "{{") && strings.Contains(rest, "}}"):
			at = past(text, at, "}}")
		case strings.HasPrefix(rest, "</template"):
			at, depth = at+1, depth-1
		case !ok:
			at = nextOf(text, at+1, "<{")
		default:
			if at = t.end; t.name == "template" && !t.closed {
				depth++
			}
		}
	}
	return at
}

// svelteBlocks finds a file's own scripts. One in <svelte:head> or in an expression is the page's.
func svelteBlocks(text string) (blocks []block) {
	// Braces in strings can upset the count, so a tag that starts its line is never taken to be in an expression.
	depth := 0
	for at := 0; at < len(text); {
		t, ok := tagAt(text, at)
		switch {
		case strings.HasPrefix(text[at:], "<!--") && depth == 0:
			at = past(text, at, "-->")
		case ok && !t.closed && (depth == 0 || text[at-1] == '\n') && (t.name == "script" || t.name == "style" || t.name == "svelte:head"):
			if at = endTag(text, t.end, t.name); t.name == "script" {
				blocks = append(blocks, block{t.end, at, t.attributes})
			}
		default:
			depth = max(0, depth+strings.Count(text[at:at+1], "{")-strings.Count(text[at:at+1], "}"))
			at = nextOf(text, at+1, "<{}")
		}
	}
	return blocks
}

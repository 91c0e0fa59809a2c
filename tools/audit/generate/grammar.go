package generate

import (
	"regexp"
	"strconv"
	"strings"
)

type rule struct {
	// depth is how deeply the rule may nest in itself, or 0 for no limit.
	depth       int
	productions []*production
}

type production struct {
	weight int
	parts  []part
}

type partKind int

const (
	literal partKind = iota
	reference
	bind
	declare
	hide
)

type part struct {
	kind partKind
	// text is the literal, or the name of a rule, pool or binding.
	text  string
	value []part
}

var (
	headingPattern    = regexp.MustCompile(`^(\w+)(?: (\d+))?:(.*)$`)
	productionPattern = regexp.MustCompile(`^(?:(\d+)\*(?: |$))?(.*)$`)
	partPattern       = regexp.MustCompile(`\$(\$?\w+)|@\((\w+)(=|\+=|-)([^)]*)\)`)
	directives        = map[string]partKind{"=": bind, "+=": declare, "-": hide}
)

func parseGrammar(text string) map[string]*rule {
	rules := map[string]*rule{}
	var current *rule
	add := func(text string) {
		match := productionPattern.FindStringSubmatch(strings.TrimSpace(text))
		weight, _ := strconv.Atoi(match[1])
		current.productions = append(current.productions, &production{max(weight, 1), parseParts(match[2])})
	}
	for _, line := range strings.Split(strings.ReplaceAll(text, "\\\n", ""), "\n") {
		if heading := headingPattern.FindStringSubmatch(line); heading != nil {
			if rules[heading[1]] != nil {
				panic("the grammar has two rules named " + heading[1])
			}
			current = &rule{}
			current.depth, _ = strconv.Atoi(heading[2])
			rules[heading[1]] = current
			if heading[3] != "" {
				for _, alternative := range strings.Split(heading[3], " ¦ ") {
					add(alternative)
				}
			}
		} else if strings.HasPrefix(line, "  ") {
			add(strings.Join(strings.Fields(line), " "))
		}
	}
	return rules
}

func parseParts(text string) []part {
	var parts []part
	for {
		at := partPattern.FindStringSubmatchIndex(text)
		if at == nil {
			return append(parts, part{text: text})
		}
		parts = append(parts, part{text: text[:at[0]]})
		if at[2] >= 0 {
			parts = append(parts, part{kind: reference, text: text[at[2]:at[3]]})
		} else {
			parts = append(parts, part{directives[text[at[6]:at[7]]], text[at[4]:at[5]], parseParts(text[at[8]:at[9]])})
		}
		text = text[at[1]:]
	}
}

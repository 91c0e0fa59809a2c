// Package generate makes random TypeScript programs from the grammar in grammar.txt, which also describes its notation, kinds.txt and models.txt.
package generate

import (
	_ "embed"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	//go:embed grammar.txt
	grammarText string
	//go:embed models.txt
	modelsText string
	//go:embed kinds.txt
	kindsText string

	grammar = parseGrammar(grammarText + modelsText + kindsText)
)

// sizeLimit is the length at which a program stops branching. Small programs are quick to prove and to read.
const sizeLimit = 1100

// Program returns the program of a seed, one statement a line. It exports `main`, and is most likely type-correct.
func Program(seed uint32) string { return generate("program", nil, seed) }

// Claims returns the maker of programs that claim things of a library call, given the name of the call's model.
func Claims(model string) (func(seed uint32) string, error) {
	call := &scope{pool: "CALL", value: "model_" + model}
	if grammar[call.value] == nil {
		return nil, fmt.Errorf("the model %s is not tested: add the rule %s to tools/audit/generate/models.txt", model, call.value)
	}
	return func(seed uint32) string { return generate("modelProgram", call, seed) }, nil
}

// Kinds lists the kinds of misleading code that kinds.txt describes.
func Kinds() (kinds []string) {
	for name := range grammar {
		if kind, ok := strings.CutPrefix(name, "kind_"); ok {
			kinds = append(kinds, kind)
		}
	}
	slices.Sort(kinds)
	return kinds
}

// OfKind returns the maker of programs of one of the Kinds.
func OfKind(kind string) (func(seed uint32) string, error) {
	start := &scope{pool: "KIND", value: "kind_" + kind}
	if grammar[start.value] == nil {
		return nil, fmt.Errorf("%s is not one of the kinds: %s", kind, strings.Join(Kinds(), ", "))
	}
	return func(seed uint32) string { return generate("kindProgram", start, seed) }, nil
}

func generate(start string, bindings *scope, seed uint32) string {
	g := generator{random: rand.New(rand.NewPCG(uint64(seed), 0)), depth: map[string]int{}, muted: map[*production]bool{}}
	if g.bindings = bindings; !g.expandRule(start) {
		panic("the grammar has no program for seed " + strconv.Itoa(int(seed)))
	}
	return format(string(g.text))
}

// scope is a persistent list, so that backtracking only has to restore a pointer.
type scope struct {
	outer *scope
	// kind is '+' for a member of a pool, '-' for a barrier that hides the pool, and '{' for the start of a block.
	kind        byte
	pool, value string
}

func (s *scope) find(pool string) *scope {
	for s != nil && s.pool != pool {
		s = s.outer
	}
	return s
}

// state is what backtracking restores.
type state struct {
	text     []byte
	scope    *scope
	bindings *scope
}

type generator struct {
	state
	random *rand.Rand
	names  int
	depth  map[string]int
	// muted leaves some productions out of each program, so that the rest meet more often.
	muted map[*production]bool
}

func (g *generator) expandRule(name string) bool {
	if name == "fresh" {
		g.names++
		g.text = strconv.AppendInt(append(g.text, 'v'), int64(g.names), 10)
		return true
	}
	if binding, indirect := strings.CutPrefix(name, "$"); indirect {
		bound := g.bindings.find(binding)
		return bound != nil && g.expandRule(bound.value)
	}
	rule := grammar[name]
	if rule == nil {
		return g.emitMember(name)
	}
	g.depth[name]++
	defer func() { g.depth[name]-- }()
	candidates := slices.Clone(rule.productions)
	if rule.depth > 0 && (g.depth[name] > rule.depth || len(g.text) > sizeLimit) {
		candidates = candidates[:1]
	}
	for len(candidates) > 0 {
		i := g.choose(candidates)
		saved := g.state
		if g.expand(candidates[i].parts) {
			g.bindings = saved.bindings
			return true
		}
		g.state = saved
		candidates = slices.Delete(candidates, i, i+1)
	}
	return false
}

// choose draws by weight. A muted production is a last resort.
func (g *generator) choose(candidates []*production) int {
	chosen, total := 0, 0
	for i, p := range candidates {
		if _, decided := g.muted[p]; !decided {
			g.muted[p] = p.weight == 1 && g.random.IntN(2) == 0
		}
		weight := p.weight
		if weight == 1 {
			weight = 2 // makes up for the programs in which it is muted
		}
		if g.muted[p] {
			continue
		}
		if total += weight; g.random.IntN(total) < weight {
			chosen = i
		}
	}
	return chosen
}

func (g *generator) emitMember(pool string) bool {
	if bound := g.bindings.find(pool); bound != nil {
		g.text = append(g.text, bound.value...)
		return true
	}
	var members []string
	for s := g.scope; s != nil && (s.pool != pool || s.kind != '-'); s = s.outer {
		if s.pool == pool {
			members = append(members, s.value)
		}
	}
	if len(members) == 0 {
		return false
	}
	// The smaller of two draws favours recent declarations.
	g.text = append(g.text, members[min(g.random.IntN(len(members)), g.random.IntN(len(members)))]...)
	return true
}

func (g *generator) expand(parts []part) bool {
	for _, p := range parts {
		switch p.kind {
		case literal:
			g.emit(p.text)
		case reference:
			if !g.expandRule(p.text) {
				return false
			}
		case hide:
			g.scope = &scope{outer: g.scope, kind: '-', pool: p.text}
		case bind, declare:
			start := len(g.text)
			if !g.expand(p.value) {
				return false
			}
			value := string(g.text[start:])
			g.text = g.text[:start]
			if p.kind == bind {
				g.bindings = &scope{outer: g.bindings, pool: p.text, value: value}
			} else {
				g.scope = &scope{outer: g.scope, kind: '+', pool: p.text, value: value}
			}
		}
	}
	return true
}

func (g *generator) emit(text string) {
	g.text = append(g.text, text...)
	for _, c := range text {
		switch c {
		case '{':
			g.scope = &scope{outer: g.scope, kind: '{'}
		case '}':
			for g.scope.kind != '{' {
				g.scope = g.scope.outer
			}
			g.scope = g.scope.outer
		}
	}
}

var continuesStatement = regexp.MustCompile(`^( (else|catch|finally)\b|[),;])`)

// format breaks lines after semicolons and at the braces of blocks, which the grammar sets off with spaces.
func format(text string) string {
	var out strings.Builder
	var line, open []byte
	indent := 0
	flush := func() {
		if trimmed := strings.TrimSpace(string(line)); trimmed != "" {
			out.WriteString(strings.Repeat("  ", indent) + trimmed + "\n")
		}
		line = line[:0]
	}
	for i, c := range []byte(text) {
		closesBlock := c == '}' && open[len(open)-1] == ' '
		if closesBlock {
			flush()
			indent--
		}
		line = append(line, c)
		switch {
		case c == '{' && text[i+1] == ' ':
			open = append(open, ' ')
			flush()
			indent++
		case c == '{' || c == '(':
			open = append(open, c)
		case c == '}' || c == ')':
			open = open[:len(open)-1]
		}
		if closesBlock && !continuesStatement.MatchString(text[i+1:]) || c == ';' && (len(open) == 0 || open[len(open)-1] == ' ') {
			flush()
		}
	}
	flush()
	return out.String()
}

package pattern

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"
)

func TestGroups(t *testing.T) {
	for literal, want := range map[string][]Group{
		`/a(b)?(cd)/`:       {{"", true, 3}, {"", false, 1}, {"", true, 2}},
		`/(a)|(?<last>bb)/`: {{"", true, 1}, {"", false, 1}, {"last", false, 2}},
		`/[(]\((x{2,})/g`:   {{"", true, 4}, {"", true, 2}},
		`/(?!(a))b*/`:       {{"", true, 0}, {"", false, 1}},
	} {
		if got := Parse(literal); got == nil || !slices.Equal(got.Groups, want) {
			t.Errorf("%s: got %+v, want %+v", literal, got, want)
		}
	}
	for _, literal := range []string{`/(a/`, `/[a--b]/v`, `a`} {
		if got := Parse(literal); got != nil {
			t.Errorf("%s: got %+v, want nothing", literal, got)
		}
	}
}

func TestAlwaysMatches(t *testing.T) {
	for literal, want := range map[string]bool{
		`/^(\s*)-?/`: true, `/\d*$/`: true, `/a|/`: true, `/^(?:ab)*/`: true, `/a|$/`: true,
		`/^a*$/`: false, `/a*/g`: false, `/a*/y`: false, `/(?!a)/`: false, `/\b/`: false, `/(a)?\1b/`: false, `/é?a/`: false, `/\p{L}*/`: false,
	} {
		if got := Parse(literal).AlwaysMatches(); got != want {
			t.Errorf("%s: got %v", literal, got)
		}
	}
}

func randomExpression(r *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"a", "b", ".", "[ab]", "ab", "^", "$"}[r.IntN(7)]
	}
	left, right := randomExpression(r, depth-1), randomExpression(r, r.IntN(depth))
	repeat := []string{"", "", "?", "*", "+", "{2}", "{0,2}", "+?"}[r.IntN(8)]
	return []string{left + right, "(" + left + ")" + repeat + right, "(?:" + left + "|" + right + ")" + repeat}[r.IntN(3)]
}

// Go's regular expressions agree with JavaScript's on what these must capture.
func TestClaimsHoldOfMatches(t *testing.T) {
	r, matches := rand.New(rand.NewPCG(1, 1)), 0
	for range 500 {
		expression := randomExpression(r, 3)
		p, compiled := Parse("/"+expression+"/"), regexp.MustCompile(expression)
		for _, text := range []string{"", "a", "b", "ab", "bba", "abab", "aabbab", "babaabbaab"} {
			at := compiled.FindStringSubmatchIndex(text)
			if at == nil && p.AlwaysMatches() {
				t.Fatalf("/%s/ is not found in %q", expression, text)
			}
			for i := 0; i < len(at); i += 2 {
				matches++
				if group := p.Groups[i/2]; at[i] < 0 && group.Required || at[i] >= 0 && at[i+1]-at[i] < group.MinLength {
					t.Fatalf("/%s/ on %q: group %d is at %v, against %+v", expression, text, i/2, at[i:i+2], group)
				}
			}
		}
	}
	if matches < 1000 {
		t.Errorf("only %d groups were compared", matches)
	}
}

package pattern

import (
	"encoding/json"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

var (
	sampleLiterals = []string{
		`/^[a-z]+$/`, `/^[^@\s]+@[^@\s]+\.[a-z]{2,}$/i`, `/^v\d+(?:\.\d+){2}$/`, `/a.c/s`, `/^ab|cd$/`, `/\bab\B/`, `/^[\w-.]+$/`, `/a{,2}/`,
		`/a{02}/`, `/[[:alpha:]]/`, `/[]a]/`, `/[^]a]/`, `/\Qa/`, `/a\z/`, `/(?<x>a)\k<x>/`, `/(a)\1/`, `/(?=a)b/`, `/^A\/b$/m`, `/^\W$/iu`, `/^a+b*$/`, `/^[.]a/`,
	}
	sampleTexts = []string{"", "a", "aa", "ab", "abc", "ABC", "a-b.c", "a@b.co", "a @b.co", "v1.2.3", "a{,2}", "a{02}", "a]", "Qa", "az", "A/b", "x\nA/b", "a\vb@c.de", "cd", "S", ".a", "é"}
)

// TestTextsAgainstNode checks that all that Test and Literals claim is so in JavaScript.
func TestTextsAgainstNode(t *testing.T) {
	texts, _ := json.Marshal(sampleTexts)
	output, err := exec.CommandContext(t.Context(), "node", "-p", "JSON.stringify(["+strings.Join(sampleLiterals, ",")+"].map((p) => "+string(texts)+".map((s) => p.test(s))))").Output()
	var answers [][]bool
	if err != nil || json.Unmarshal(output, &answers) != nil {
		t.Fatalf("node printed %q: %v", output, err)
	}
	for i, literal := range sampleLiterals {
		p := Parse(literal)
		shown := p.Literals()
		for j, text := range sampleTexts {
			if matches, known := p.Test(text); known && matches != answers[i][j] {
				t.Errorf("%s.test(%q) is not %v", literal, text, matches)
			}
			lacks := func(part string) bool { return !strings.Contains(text, part) }
			if answers[i][j] && (!strings.HasPrefix(text, shown.Prefix) || !strings.HasSuffix(text, shown.Suffix) || slices.ContainsFunc(shown.Parts, lacks)) {
				t.Errorf("%s matches %q, which lacks %+v", literal, text, shown)
			}
		}
	}
}

func TestLiterals(t *testing.T) {
	if got := Parse(`/^v\d+-(x\.)+y?\.zip$/`).Literals(); got.Prefix != "v" || got.Suffix != ".zip" || !slices.Equal(got.Parts, []string{"v", "-", "x.", ".zip"}) {
		t.Errorf("got %+v", got)
	}
}

package rewrite

import (
	"slices"
	"strings"
	"testing"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// erased treats each call of `assume` or `lemma` as the prover would, with calls as the arguments that have effects.
func erased(t *testing.T, options Input, examples ...example) string {
	t.Helper()
	f := load(t, examples, false)
	f.Audit, f.Check = options.Audit, options.Check
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		if ast.IsCallExpression(node) && ast.IsIdentifier(node.Expression()) && slices.Contains([]string{"assume", "lemma"}, node.Expression().Text()) {
			kept := slices.DeleteFunc(slices.Clone(node.Arguments()), func(n *ast.Node) bool { return !ast.IsCallExpression(n) })
			f.Verdict.Erasable = append(f.Verdict.Erasable, verdict.Erasable{Call: node, KeptArguments: kept})
		}
		return node.ForEachChild(visit)
	}
	visit(f.File.AsNode())
	code := applied(t, f.File.Text(), File(f.Input).Edits)
	if lines := strings.Count(f.File.Text(), "\n"); !strings.HasPrefix(strings.Split(code, "\n")[lines-1], "});") {
		t.Errorf("lines moved:\n%s", code)
	}
	return code
}

func TestErasure(t *testing.T) {
	examples := []example{
		{code: "assume(\nfalse,\n'message'); return 1", want: "1"},
		{code: "if (log.length) assume(false)\nelse return 1", want: "1"},
		{code: "const a = say\nassume(false)\n;[1].map(String); return log", want: "[]"},
		{code: "return [assume(false), (() => assume(false))()]", want: "[null,null]"},
		{code: "assume(say('a', false), say('b', '')); assume(false, say('c', '')); return log", want: `["a","b","c"]`},
		{code: "/*@ n :: nat */ const n = 1; return '/*@ n :: nat */'", want: `"/*@ n :: nat */"`},
		{code: "assert(§false)", want: "a.ts:33:16: assertion failed"}, // unproven, so it runs
	}
	code := erased(t, Input{}, examples...)
	for i, got := range execute(t, code) {
		if got != examples[i].want {
			t.Errorf("%s\n got %s\nwant %s", examples[i].code, got, examples[i].want)
		}
	}
	if strings.Contains(code, "assume(") || !strings.HasPrefix(code, "import type {assert, assume, nat,") || strings.Count(code, "/*@") != 1 {
		t.Errorf("something was not erased:\n%s", code)
	}
}

func TestLemmaCallStaysForItsChecks(t *testing.T) {
	const lemma = "function lemma(a: number, b: nat): nat { return 0 }\n"
	examples := []example{
		{code: lemma + "lemma(1, §say('a', 2)); lemma(say('b', 1), §2); return log", want: `["a","b"]`},
		{code: lemma + "lemma(1, §say('a', -2))", want: "b is not of type nat"},
		{code: lemma + "lemma(1, §-2)", want: "b is not of type nat"},
		{code: lemma + "lemma([1][1], 2)", want: "index out of range"},
	}
	for i, got := range execute(t, erased(t, Input{Check: func(*verdict.Site) bool { return true }}, examples...)) {
		if !strings.HasSuffix(got, examples[i].want) {
			t.Errorf("%s\n got %s\nwant %s", examples[i].code, got, examples[i].want)
		}
	}
	if got := execute(t, erased(t, Input{Audit: true}, examples[0])); got[0] != examples[0].want {
		t.Errorf("under audit, got %s", got[0])
	}
}

func TestImportStaysWhileItIsNeeded(t *testing.T) {
	if code := erased(t, Input{}, example{code: "[1].forEach((n) => n, assert)"}); !strings.HasPrefix(code, "import { assert") {
		t.Errorf("the import was erased:\n%s", code)
	}
}

func TestAuditTellsUnprovenFailuresApart(t *testing.T) {
	code := erased(t, Input{Audit: true}, example{code: "assume(false); [1][1]; const f = <T>(x: unknown) => x as T; f(1)"})
	got := execute(t, code+"\nconst a = globalThis.__rscAudit; console.log(JSON.stringify([[...a.failures], [...a.opaque], [...a.executed]]))")
	const want = `[[["a.ts:10:1 assume",false],["a.ts:10:16 bounds",false]],["a.ts:10:53 cast"],[]]`
	if got[1] != want {
		t.Errorf(" got %s\nwant %s", got[1], want)
	}
}

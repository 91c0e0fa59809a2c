package substitute

import (
	"strings"
	"testing"

	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/spec/spectest"
	"github.com/rsc-verify/rsc/internal/bundler"
)

func TestWhatIsLeft(t *testing.T) {
	const header = "declare const console: any, f: any, env: { MODE?: string }, PAIR: [1, 2], N: 0 | 1; export {};\n"
	build := bundler.Substitutions{
		Define:      map[string]string{"env": `{"MODE": "a"}`, "PAIR": "[1, 2]", "N": "2"},
		DropConsole: true, DropLabels: []string{"DEV"}, Pure: []string{"f"}, Annotations: true,
	}
	examples := [][2]string{
		{"DEV: {\nf();\n} OTHER: f;", ";\n\n OTHER: f;"},
		{"console.log(env.MODE!.trim());", "void 0 as void;"},
		{"f(1, env.MODE!.trim(), () => 1);", "void [env.MODE!.trim()];"},
		{"env && /* @__PURE__ */ String(1);", "env && /* @__PURE__ */ void [];"},
		{"export const o = { N }, n = N!;", "export const o = { N: N }, n = N!;"},

		// No proof can notice these, so they cost no second check.
		{"console.log(`a ${env.MODE}`, PAIR);"},
		{"export const used = f(1), made = /* @__PURE__ */ String(1);"},
		{"export function g(f: any, N: 1, console: any) { f(N); console.log(f()); }"},
	}
	for _, example := range examples {
		program := spectest.Load(t, map[string]string{"a.ts": header + example[0]})
		file := program.File("a.ts")
		changes := Find(Input{Program: program.Program, Types: func() *checker.Checker { return program.Types }, Substitutions: build})[file.FileName()]
		_, got, _ := strings.Cut(Respell(changes.Apply(file.Text())), header)
		if example[1] == "" && len(changes) > 0 || example[1] != "" && (got != example[1] || len(changes) == 0) {
			t.Errorf("%s\n got %s\nwant %s", example[0], got, example[1])
		}
	}
}

func TestOriginalRanges(t *testing.T) {
	const text = "one two three"
	changes := Changes{{Start: 0, End: 0, Text: "<> "}, {Start: 4, End: 7, Text: "second"}}
	changed := changes.Apply(text)
	for part, want := range map[string]string{"<>": "", "one": "one", "second": "two", "eco": "two", "ne sec": "ne two", "three": "three"} {
		at := strings.Index(changed, part)
		if start, end := changes.Original(at, at+len(part)); text[start:end] != want {
			t.Errorf("%q maps to %q, want %q", part, text[start:end], want)
		}
	}
}

package checker

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var expectation = regexp.MustCompile(`// expect: (\w+)`)

// TestComponents checks testdata/components against the frameworks' real types, as written and with a BOM and CRLF.
func TestComponents(t *testing.T) {
	packages, err := filepath.Abs("../testdata/packages/node_modules")
	must(t, err)
	if _, err := os.Stat(packages); err != nil {
		t.Fatalf("%v; run `make test`, or `npm ci --ignore-scripts` in testdata/packages", err)
	}
	files, err := filepath.Glob("../testdata/components/*")
	must(t, err)
	for _, save := range []func(string) string{strings.Clone, func(text string) string { return "\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n") }} {
		p := newTree(t, "-- node_modules -> "+packages+" --\n")
		var want []string
		for _, file := range files {
			text, err := os.ReadFile(file)
			must(t, err)
			p.write(filepath.Base(file), save(string(text)))
			for i, line := range strings.Split(string(text), "\n") {
				if match := expectation.FindStringSubmatch(line); match != nil {
					want = append(want, fmt.Sprintf("%s:%d %s", filepath.Base(file), i+1, match[1]))
				}
			}
		}
		report := p.check(p.open(Options{Preset: "strict"}))
		p.expect(report, want...)
		if got := mapped(report.Skipped, p.name); !slices.Equal(got, []string{"Plain.vue"}) {
			t.Errorf("skipped %q", got)
		}
	}
}

const unsafeComponent = `<template>é</template><script setup lang="ts">function first(xs: number[]) {
  return xs[0] + 1;
}
function second(xs: number[]) {
  if (xs.length < 2) return 0;
  return xs[1];
}
</script>
`

func TestComponentIsKnownByItsOwnName(t *testing.T) {
	p := newProject(t, "-- A.vue --\n"+unsafeComponent+"-- main.ts --\nimport './A.vue';\n")
	session := p.open(Options{})
	report, err := session.CheckImports(t.Context(), "main.ts")
	must(t, err)
	p.expectFiles(report, "A.vue", "main.ts")
	p.expect(report, "A.vue:2 bounds")
	if !slices.Contains(report.Inputs, p.path("A.vue")) {
		t.Errorf("the inputs lack the component: %q", report.Inputs)
	}
	finding := findings(report)[0]
	if got := unsafeComponent[finding.Start:finding.End]; got != "xs[0]" {
		t.Errorf("the finding is at %q", got)
	}
	if facts, err := session.Explain(t.Context(), "A.vue", 6, 0); err != nil || !strings.Contains(strings.Join(facts, "\n"), "xs") {
		t.Errorf("explained as %q, %v", facts, err)
	}

	fixes, err := session.Fixes(t.Context(), finding)
	if err != nil || len(fixes) == 0 {
		t.Fatal("no fix", err)
	}
	fixed := unsafeComponent
	slices.SortStableFunc(fixes[0].Edits, func(a, b Edit) int { return a.Start - b.Start })
	for _, edit := range slices.Backward(fixes[0].Edits) {
		fixed = fixed[:edit.Start] + edit.Text + fixed[edit.End:]
	}
	session.SetOverlay("A.vue", fixed)
	p.expect(p.check(session, "A.vue"))
	session.ClearOverlay("A.vue")

	_, err = session.RecordBaseline(t.Context())
	must(t, err)
	if text := p.read("rsc-baseline.jsonl"); !strings.Contains(text, `"A.vue"`) {
		t.Errorf("the baseline is\n%s", text)
	}
	p.expect(p.run())
}

func TestEditsToAComponentAreSeen(t *testing.T) {
	p := newProject(t, `
-- A.svelte --
<script lang="ts">
  let at = 0;
  export const name = () => (["a"] as const)[at].length;
</script>
<p>text</p>
`)
	p.expect(p.run())
	p.edit("A.svelte", "<p>text</p>", "<input bind:value={at}>")
	p.expect(p.run(), "A.svelte:3 bounds")
	p.edit("A.svelte", "<script", "<!-- moved -->\n<script")
	p.expect(p.run(), "A.svelte:4 bounds")
	p.write("B.vue", unsafeComponent)
	p.write("rsc.yaml", "include: ['*.vue']")
	p.expect(p.run(), "B.vue:2 bounds")
}

func TestWhatATemplateReachesStaysOpen(t *testing.T) {
	p := newProject(t, `
-- rsc.yaml --
public: []
-- names.ts --
const names = ["a", "b"] as const;
export function shown(i: number) { return names[i].length; }
export function hidden(i: number) { return names[i].length; }
-- main.ts --
import { hidden, shown } from "./names";
import { exported } from "./A.vue";
hidden(0); shown(0); exported(0);
-- A.vue --
<script lang="ts">
export function exported(i: number) { return (["a"] as const)[i].length; }
</script>
<script setup lang="ts">
import { shown } from "./names";
class Cursor {
  at = 0;
  size() { return (["a"] as const)[this.at].length; }
  sizeAt(i: number) { return (["a"] as const)[i].length; }
}
const cursor = new Cursor();
cursor.size(); cursor.sizeAt(0);
</script>
<template><p @click="cursor.at++">{{ shown(2) }} {{ cursor.size() }} {{ cursor.sizeAt(2) }}</p></template>
`)
	p.expect(p.run(), "A.vue:2 bounds", "A.vue:8 bounds", "A.vue:9 bounds", "names.ts:2 bounds")
}

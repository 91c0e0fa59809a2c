package checker

import (
	"os"
	"reflect"
	"strings"
	"testing"
)

func (p tree) record(paths ...string) []BaselineChange {
	p.t.Helper()
	changes, err := p.open(Options{}).RecordBaseline(p.t.Context(), paths...)
	must(p.t, err)
	return changes
}

func TestBaselineSurvivesReformattingButNotCopies(t *testing.T) {
	p := newProject(t, `
-- a.ts --
export function f(x: unknown, y: unknown) { return [x as 'a' | 'b', {n: 1.0, s: y,} as {n: number; s: string;}]; }
export function g(x: unknown) { return x as string; }
`)
	p.expect(p.run(), "a.ts:1 cast", "a.ts:1 cast", "a.ts:2 cast")
	p.record()
	report := p.run()
	if p.expect(report); report.Files[0].Obligations["cast"] != (Tally{Total: 3, Baselined: 3}) {
		t.Errorf("got %+v", report.Files[0].Obligations)
	}
	p.write("a.ts", `// Moved and reformatted.
export function g(x: unknown) {
	return (x) /* why */ as string
}
export function f(x: unknown, y: unknown) {
	return [
		x as
			| "a"
			| "b",
		{ "n": 1, s: y } as { n: number, s: string },
	]
}
`)
	p.expect(p.run())
	p.edit("a.ts", "	return (x)", "	if (Math.random() < 0.5) return x as string;\n	return (x)")
	p.edit("a.ts", "// Moved and reformatted.", "export function h(x: unknown) { return x as string; }")
	p.expect(p.run(), "a.ts:1 cast", "a.ts:4 cast")
}

func TestPruning(t *testing.T) {
	const bad = "export const n: number = '';\n"
	p := newProject(t, "-- fixed.ts --\n"+bad+"-- gone.ts --\n"+bad+"-- kept.ts --\n"+bad+"-- unchecked/a.ts --\n"+bad)
	path := p.path("rsc-baseline.jsonl")
	if got := p.record(); !reflect.DeepEqual(got, []BaselineChange{{path, 4, 4, 0}}) {
		t.Errorf("got %+v", got)
	}
	p.write("fixed.ts", "")
	p.write("new.ts", bad)
	must(t, os.Remove(p.path("gone.ts")))
	session := p.open(Options{})
	got, err := session.PruneBaseline(t.Context(), "fixed.ts", "kept.ts", "new.ts")
	if must(t, err); !reflect.DeepEqual(got, []BaselineChange{{path, 2, 0, 2}}) {
		t.Errorf("got %+v", got)
	}
	p.write("fixed.ts", bad)
	p.expect(p.run(), "fixed.ts:1 type", "new.ts:1 type")
}

func TestPackagesKeepTheirOwnBaselines(t *testing.T) {
	p := newTree(t, `
-- a/rsc.yaml --
-- a/tsconfig.json --
{"compilerOptions": {$OPTIONS, "unknownOption": 1}}
-- a/a.ts --
export const n: number = "";
-- b/tsconfig.json --
{"compilerOptions": {$OPTIONS}}
-- b/b.ts --
export const n: number = "";
`)
	want := []BaselineChange{{p.path("a/rsc-baseline.jsonl"), 2, 2, 0}, {p.path("rsc-baseline.jsonl"), 1, 1, 0}}
	if got := p.record(); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
	p.expect(p.run())
	p.expect(p.check(p.open(Options{Dir: "b"})))
	p.edit("a/tsconfig.json", `, "unknownOption": 1`, "")
	if got := p.record("a"); got[0].Removed != 1 {
		t.Errorf("got %+v", got)
	}
}

func TestBaselineIsLeftAloneOnErrors(t *testing.T) {
	p := newProject(t, "-- a.ts --\nexport const n: number = '';\n")
	p.record()
	recorded := p.read("rsc-baseline.jsonl")
	newer := strings.Replace(recorded, ":1}", ":2}", 1)
	p.write("rsc-baseline.jsonl", newer)
	_, err := p.open(Options{}).Check(t.Context())
	expectError(t, err, "upgrade rsc")
	_, err = p.open(Options{}).RecordBaseline(t.Context())
	if expectError(t, err, "upgrade rsc"); p.read("rsc-baseline.jsonl") != newer {
		t.Error("a newer baseline was overwritten")
	}

	p.write("rsc-baseline.jsonl", recorded)
	p.write("a.ts", "export const n: number = (")
	_, err = p.open(Options{}).PruneBaseline(t.Context())
	if expectError(t, err, "a.ts:1: "); p.read("rsc-baseline.jsonl") != recorded {
		t.Error("a syntax error cost the file its entries")
	}
}

func TestAnAsAnyIsAcceptedUnderTheRuleAny(t *testing.T) {
	// The entry is one that release 0.1.0 wrote, which reported this under `any`.
	p := newProject(t, `
-- rsc-baseline.jsonl --
{"rsc-baseline":1}
{"file":"a.ts","rule":"any","fingerprint":"5d4a94e7c06884a8"}
-- a.ts --
export function name(x: unknown): string {
  return x as any;
}
export function ignored(x: unknown): string {
  return x as any; // rsc-ignore any: the caller has tested it
}
export function other(x: unknown): string {
  return x as any;
}
`)
	p.expect(p.run(), "a.ts:8 cast")
	changes, err := p.open(Options{}).PruneBaseline(t.Context())
	if must(t, err); len(changes) != 1 || changes[0].Entries != 1 || changes[0].Removed != 0 {
		t.Errorf("got %+v", changes)
	}
}

package main

import (
	"io"
	"slices"
	"testing"

	"github.com/rsc-verify/rsc/tools/internal/trial"
)

func TestRandomProgramsRefuteNoProof(t *testing.T) {
	const count = 200
	result, err := auditRandom(0, count, io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range result.all.refutations {
		t.Error(r)
	}
	for _, half := range []tally{result.annotated, result.plain} {
		if half.executed < count/4 || half.faulty < count/8 {
			t.Errorf("the programs test too little: %d proven sites ran, and %d programs failed at an unproven one", half.executed, half.faulty)
		}
	}
}

func TestEveryModelHoldsUnderNode(t *testing.T) {
	names := models.all()
	tallies, err := models.audit(names, 0, 12)
	if err != nil || len(names) == 0 {
		t.Fatalf("%d models: %v", len(names), err)
	}
	for i, result := range tallies {
		for _, r := range result.refutations {
			t.Errorf("model %s: %s", names[i], r)
		}
		if result.executed == 0 || result.faulty == 0 {
			t.Errorf("model %s is tested too little: %d proven claims ran, and %d programs failed at a false one", names[i], result.executed, result.faulty)
		}
	}
}

func TestNoKindRefutesAProof(t *testing.T) {
	const count = 20
	names := kinds.all()
	tallies, err := kinds.audit(names, 0, count)
	if err != nil || len(names) == 0 {
		t.Fatalf("%d kinds: %v", len(names), err)
	}
	for i, result := range tallies {
		for _, r := range result.refutations {
			t.Errorf("kind %s: %s", names[i], r)
		}
		if failed := result.faulty + result.foreseen + len(result.refutations); failed == 0 || result.illTyped > count/4 {
			t.Errorf("kind %s is tested too little: %d programs failed, and tsc rejects %d", names[i], failed, result.illTyped)
		}
	}
}

// A declaration that lies makes a sound prover prove something false, with no change to the prover.
func TestRefutationIsFoundAndShrunk(t *testing.T) {
	const needed = `import type {nat} from "rsc-verify";
declare const Math: {sign(x: number): nat};
export function main(a: number[], x: number): number {
`
	program := trial.Program{Source: needed + `  a.push(1);
  if (a.length > 0) {
    a.reverse();
    void [[1, 2][Math.sign(x) % 2]].length;
  }
  return 0;
}
`}
	outcomes, err := harness.Run([]trial.Program{program})
	if err != nil {
		t.Fatal(err)
	}
	if outcomes[0].Refutation == nil {
		t.Fatalf("no refutation: %+v", outcomes[0])
	}
	shrunk, err := shrink(refutation{program, *outcomes[0].Refutation})
	if want := needed + "  void [[1, 2][Math.sign(x) % 2]].length;\n  return 0;\n}\n"; err != nil || shrunk.Source != want {
		t.Errorf("got %s, %v; want %s", shrunk.Source, err, want)
	}
}

func TestSmallerKeepsBlocksWhole(t *testing.T) {
	got := smaller("export function main() {\n  if (a) {\n    b;\n  } else {\n    c;\n  }\n}\n")
	want := []string{
		"export function main() {\n}\n",
		"export function main() {\n  b;\n  c;\n}\n",
		"export function main() {\n  if (a) {\n  } else {\n    c;\n  }\n}\n",
		"export function main() {\n  if (a) {\n    b;\n  } else {\n  }\n}\n",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSabotagesStillApply(t *testing.T) {
	if _, err := sabotagedFiles("../.."); err != nil {
		t.Error(err)
	}
}

func TestRefinementWithNoCheckDiscardsItsProgram(t *testing.T) {
	const start = "import type {nat} from \"rsc-verify\";\nexport function main(x: number) { "
	outcomes, err := harness.Run([]trial.Program{
		{Source: start + "let n: nat = 0; [n] = [x]; }"},
		{Source: start + "let n: nat = 0; n = x; }"},
	})
	if err != nil || !outcomes[0].Unwatched || outcomes[1].Unwatched {
		t.Errorf("want only the first discarded, got %+v, %v", outcomes, err)
	}
}

func TestFaultInAnAsyncFunctionEndsOnlyItsRun(t *testing.T) {
	outcomes, err := harness.Run([]trial.Program{{Source: `async function first(a: number[]) { return a[7] + 1; }
export function main(a: number[], x: number): number { void first(a); return x; }
`}})
	if err != nil || outcomes[0].Fault == nil || outcomes[0].Refutation != nil {
		t.Errorf("got %+v, %v", outcomes, err)
	}
}

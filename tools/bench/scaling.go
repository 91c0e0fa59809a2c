package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// workload generates safe programs of any size. Ten times its size must be within tsc's limit on a function's control flow.
type workload struct {
	unit     string
	size     int
	generate func(size int) map[string]string
}

var workloads = []workload{
	{"modules", 200, modules},
	{"modules, with nothing public", 200, closedModules},
	{"branches in a function", 60, function(`if (modes.has(#)) { at = at + 1 < xs.length ? at + 1 : 0; } else { total += xs[at]; }`)},
	{"loops in a function", 50, function(`for (let i = #; i + 1 < xs.length; i++) { total += xs[i + 1] - xs[at]; }`)},
	{"sites in a function", 190, function(`total += xs[(at + #) % xs.length];`)},
}

const scalingConfig = `{"compilerOptions": {"strict": true, "module": "preserve", "lib": ["es2022"], "types": []}}`

// modules makes a tree of imports, in which each proof rests on a function of another module.
func modules(size int) map[string]string {
	files := map[string]string{"m0.ts": "export function sum0(xs: number[]): number { return xs.length; }\n"}
	for i := 1; i < size; i++ {
		files[fmt.Sprintf("m%d.ts", i)] = fmt.Sprintf(`import { sum%[2]d } from "./m%[2]d";

type Item = { kind: "one"; value: number } | { kind: "many"; values: number[] };

export function sum%[1]d(xs: number[]): number {
  let total = 0;
  for (let i = %[1]d; i < xs.length; i++) total += sum%[2]d(xs) + xs[i];
  return total;
}

export function last%[1]d(item: Item): number {
  if (item.kind === "one") return item.value;
  const { values } = item as { values: number[] };
  return values.length > 0 ? values[values.length - 1] : 0;
}
`, i, i/2)
	}
	return files
}

func closedModules(size int) map[string]string {
	files := modules(size)
	files["rsc.yaml"] = "public: []\n"
	return files
}

// oneFile makes a file of some megabytes, of small functions with an index each.
func oneFile(megabytes int) map[string]string {
	var text strings.Builder
	for i := 0; text.Len() < megabytes*1_000_000; i++ {
		fmt.Fprintf(&text, "export function f%d(xs: number[]): number {\n  if (xs.length <= %[2]d) return 0;\n  return xs[%[2]d] + %[1]d;\n}\n", i, i%7)
	}
	return map[string]string{"main.ts": text.String()}
}

// function makes one function that repeats a statement, with its number in place of #.
func function(statement string) func(int) map[string]string {
	return func(size int) map[string]string {
		var body strings.Builder
		for i := range size {
			body.WriteString("  " + strings.ReplaceAll(statement, "#", fmt.Sprint(i)) + "\n")
		}
		return map[string]string{"main.ts": `export function run(xs: number[], modes: Set<number>): number {
  if (xs.length === 0) return 0;
  let total = 0;
  let at = xs.length - 1;
` + body.String() + "  return total + xs[at];\n}\n"}
	}
}

func (b *bench) generated(w workload, size int) (job, error) {
	dir, err := os.MkdirTemp(b.work, "scaling")
	files := w.generate(size)
	files["tsconfig.json"] = scalingConfig
	for name, text := range files {
		if err == nil {
			err = os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666)
		}
	}
	return b.rscCheck(dir, "--no-cache", "--timings"), err
}

func (b *bench) scaling() error {
	for _, w := range workloads {
		smallJob, err := b.generated(w, w.size)
		if err != nil {
			return err
		}
		largeJob, err := b.generated(w, 10*w.size)
		if err != nil {
			return err
		}
		large, small, err := b.compare(largeJob, smallJob)
		if err != nil {
			return err
		}
		work, against := fmt.Sprintf("%d %s", 10*w.size, w.unit), fmt.Sprintf("%d:", w.size)
		b.timeRow(work+unproven(large), large, against, small, target{})
		b.timeRow(work+", proofs alone", sample{seconds: large.proofs}, against, sample{seconds: small.proofs}, target{atMost: 12})
		b.memoryRow(work+", peak memory", large, against, small, target{atMost: 10})
		// rsc's time includes a type check, whose own growth it cannot beat for long.
		if large, small, err = b.compare(b.tscCheck(largeJob.dir), b.tscCheck(smallJob.dir)); err != nil {
			return err
		}
		b.row(work+", tsc alone", "", fmt.Sprintf("%.3f s, %s %.3f s", large.seconds, against, small.seconds), large.seconds/small.seconds, target{})
	}
	return nil
}

func (b *bench) large() error {
	var times []sample
	for _, megabytes := range []int{3, 30} {
		check, err := b.generated(workload{generate: oneFile}, megabytes)
		if err != nil {
			return err
		}
		rsc, tsc, err := b.compare(check, b.tscCheck(check.dir))
		if err != nil {
			return err
		}
		work := fmt.Sprintf("One file of %d MB", megabytes)
		b.timeRow(work+unproven(rsc), rsc, "tsc", tsc, target{atMost: 2})
		b.memoryRow(work+", peak memory", rsc, "tsc", tsc, target{})
		times = append(times, rsc)
	}
	b.timeRow("One file of 30 MB", times[1], "3 MB:", times[0], target{atMost: 12})
	return nil
}

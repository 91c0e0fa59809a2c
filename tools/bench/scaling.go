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
	return b.rscCheck(dir, "--no-cache"), err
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
		b.timeRow(work+unproven(large), large, against, small, target{atMost: 12})
		b.memoryRow(work+", peak memory", large, against, small, target{atMost: 10})
		// rsc's time includes a type check, whose own growth it cannot beat for long.
		if large, small, err = b.compare(b.tscCheck(largeJob.dir), b.tscCheck(smallJob.dir)); err != nil {
			return err
		}
		b.row(work+", tsc alone", "", fmt.Sprintf("%.3f s, %s %.3f s", large.seconds, against, small.seconds), large.seconds/small.seconds, target{})
	}
	return nil
}

package main

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/rsc-verify/rsc/tools/internal/corpus"
)

// named returns those of the chosen packages that have one of the names.
func (b *bench) named(names ...string) []corpus.Package {
	return slices.DeleteFunc(slices.Clone(b.packages), func(p corpus.Package) bool { return !slices.Contains(names, p.Name) })
}

// copyOf copies a package's project to a new folder, where it finds the same dependencies.
func (b *bench) copyOf(p corpus.Package) (string, error) {
	dir, err := os.MkdirTemp(b.work, "project")
	if err == nil {
		err = os.CopyFS(dir, os.DirFS(p.Project(b.corpus)))
	}
	if err == nil {
		err = os.Symlink(filepath.Join(b.corpus, "node_modules"), filepath.Join(dir, "node_modules"))
	}
	return dir, err
}

// baselined is copyOf, with all findings accepted.
func (b *bench) baselined(p corpus.Package) (string, error) {
	dir, err := b.copyOf(p)
	if err == nil {
		_, err = b.once(job{dir: dir, argv: []string{b.rsc, "baseline"}})
	}
	return dir, err
}

var bundleFlags = []string{"src/index.ts", "--bundle", "--format=esm", "--outfile=out/bundle.js"}

func (b *bench) rscBuild(dir string, flags ...string) job {
	return job{dir: dir, argv: slices.Concat([]string{b.rsc, "build"}, bundleFlags, flags)}
}

func (b *bench) build() error {
	for _, p := range b.named("rxjs", "zod") {
		dir, err := b.baselined(p)
		if err == nil {
			_, err = b.once(b.rscBuild(dir))
		}
		if err != nil {
			return err
		}
		rsc, esbuild, err := b.compare(b.rscBuild(dir), job{dir: dir, argv: append([]string{b.esbuild}, bundleFlags...)})
		if err != nil {
			return err
		}
		b.timeRow("Cached build, "+p.Name, rsc, "esbuild", esbuild, target{atMost: 3})
	}
	return nil
}

func (b *bench) programs() error {
	dir := filepath.Join(b.root, "testdata", "benchmarks")
	rsc, tsc, err := b.compare(b.rscCheck(dir, "--no-cache"), b.tscCheck(dir))
	if err == nil {
		b.timeRow("Cold check, the seven benchmark programs"+unproven(rsc), rsc, "tsc", tsc, target{atMost: 5})
	}
	return err
}

// unproven flags safe code that did not verify, since giving up is quick.
func unproven(s sample) string {
	if s.status != 0 {
		return " (**not all proven**)"
	}
	return ""
}

// Command sizes bundles real packages with `rsc build`, its rules at `warn`, and with esbuild alone. It
// fails unless the two bundles do the same under Node and, minified, rsc's is at most 0.5% larger.
//
// Usage: go run ./tools/sizes
package main

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/rsc-verify/rsc/tools/internal/corpus"
	"github.com/rsc-verify/rsc/tools/internal/repo"
	"github.com/rsc-verify/rsc/tools/internal/table"
)

const maxGrowth = 0.005

// testdata holds rsc.yaml, and for each package an entry point that exports it and puts it to work.
//
//go:embed testdata
var testdata embed.FS

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "sizes:", err)
		os.Exit(1)
	}
}

func run() error {
	packages, err := corpus.List("rxjs", "zod", "immer", "@noble/hashes")
	if err != nil {
		return err
	}
	install := corpus.DefaultDir()
	if err := corpus.Install(install, packages); err != nil {
		return err
	}
	work, err := os.MkdirTemp("", "rsc-sizes")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(work) }()
	if err := os.CopyFS(work, testdata); err != nil {
		return err
	}
	rsc, err := repo.Build(work)
	if err != nil {
		return err
	}
	builders := [2][]string{
		{filepath.Join(install, "node_modules", ".bin", "esbuild")},
		{rsc, "build", "--config=" + filepath.Join(work, "testdata", "rsc.yaml")},
	}

	t := table.New("Package", "esbuild, bytes", "rsc build, bytes", "Growth")
	var failures []error
	for _, p := range packages {
		project := p.Project(install)
		entry := filepath.Join(work, "testdata", filepath.Base(project)+".js")
		var sizes [2]int
		var printed [2][]byte
		for i, builder := range builders {
			if sizes[i], printed[i], err = bundleAndRun(builder, project, entry); err != nil {
				return fmt.Errorf("%s: %w", p.Name, err)
			}
		}
		growth := float64(sizes[1])/float64(sizes[0]) - 1
		t.Row(p.Name, sizes[0], sizes[1], fmt.Sprintf("%+.3f%%", 100*growth))
		if growth > maxGrowth {
			failures = append(failures, fmt.Errorf("%s grew by more than %.1f%%", p.Name, 100*maxGrowth))
		}
		if len(printed[0]) == 0 || !bytes.Equal(printed[0], printed[1]) {
			failures = append(failures, fmt.Errorf("%s printed\n%s\nbut with esbuild alone\n%s", p.Name, printed[1], printed[0]))
		}
	}
	fmt.Print(t)
	return errors.Join(failures...)
}

// bundleAndRun returns the size of the minified bundle, and what it prints.
func bundleAndRun(builder []string, project, entry string) (int, []byte, error) {
	build := exec.Command(builder[0], builder[1:]...)
	build.Args = append(build.Args, entry, "--bundle", "--minify", "--format=esm", "--log-level=error", "--alias:package=./src")
	build.Dir, build.Stderr = project, os.Stderr
	bundle, err := build.Output()
	if err != nil {
		return 0, nil, fmt.Errorf("%s: %w", builder[0], err)
	}
	node := exec.Command("node", "--input-type=module")
	node.Stdin, node.Stderr = bytes.NewReader(bundle), os.Stderr
	printed, err := node.Output()
	return len(bundle), printed, err
}

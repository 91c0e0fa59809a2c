package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/rsc-verify/rsc/checker"
	"github.com/rsc-verify/rsc/tools/internal/corpus"
	"github.com/rsc-verify/rsc/tools/internal/repo"
	"github.com/rsc-verify/rsc/tools/internal/table"
	"github.com/rsc-verify/rsc/tools/internal/trial"
)

// workloadResult is what workloads/harness.js prints.
type workloadResult struct {
	Tasks, Executed int
	// Faults are the unproven sites that failed. Refutations are the proven ones that were the first to fail
	// in their task, and Consequences those that failed after an unproven one.
	Faults, Refutations, Consequences []string
}

// falseDeclarations lists the proven sites that fail because a package's own declaration is untrue, which proofs assume it is not.
var falseDeclarations = map[string]string{
	"prosemirror-model src/content.ts:267:14 cast": "NodeType has `declare contentMatch`, which is not yet assigned here",
	"zod src/v4/classic/schemas.ts:2934:9 cast":    "a transform's `_zod` is declared with `isst: never`, which exists only as a type",
}

func printCorpus(dir string, names []string) error {
	root, err := repo.Root()
	if err != nil {
		return err
	}
	if dir, err = filepath.Abs(dir); err != nil {
		return err
	}
	packages, err := corpus.List(names...)
	if err != nil {
		return err
	}
	if err := corpus.Install(dir, packages); err != nil {
		return err
	}
	t := table.New("Package", "Tasks", "Proven sites executed", "Unproven sites that failed", "Proven sites that failed after one", "Proven sites that failed first")
	var refuted []error
	for _, p := range packages {
		workload := filepath.Join(root, "tools", "audit", "workloads", filepath.Base(p.Project(dir))+".js")
		result, err := auditPackage(dir, p, workload)
		if err != nil {
			return fmt.Errorf("%s: %w", p.Name, err)
		}
		t.Row(p.Name, result.Tasks, result.Executed, len(result.Faults), len(result.Consequences), len(result.Refutations))
		for _, site := range result.Faults {
			fmt.Fprintf(os.Stderr, "%s: unproven, and failed: %s\n", p.Name, site)
		}
		for _, site := range result.Consequences {
			fmt.Fprintf(os.Stderr, "%s: proven, and failed after an unproven site: %s\n", p.Name, site)
		}
		for _, site := range result.Refutations {
			if reason, ok := falseDeclarations[p.Name+" "+site]; ok {
				fmt.Fprintf(os.Stderr, "%s: proven from a false declaration, and failed: %s: %s\n", p.Name, site, reason)
				continue
			}
			refuted = append(refuted, fmt.Errorf("%s: proven, and failed: %s", p.Name, site))
		}
	}
	fmt.Print(t)
	return errors.Join(refuted...)
}

// auditPackage bundles a workload with the package's source, of which it checks only the files that are used.
func auditPackage(dir string, p corpus.Package, workload string) (result workloadResult, err error) {
	shipped := filepath.Join(dir, "node_modules", p.Name)
	// A first bundle finds the files. The tests that a package ships lie outside its project, and are not checked.
	var used []string
	var mutex sync.Mutex
	_, err = bundle(dir, shipped, workload, func(relative string) (*string, error) {
		mutex.Lock()
		defer mutex.Unlock()
		path := filepath.Join(p.Project(dir), relative)
		if _, err := os.Stat(path); err == nil {
			used = append(used, path)
		}
		return nil, nil
	})
	if err != nil {
		return result, err
	}
	files, err := trial.Audit(p.Project(dir), used...)
	if err != nil {
		return result, err
	}
	verdicts := map[string]*checker.File{}
	for _, file := range files {
		verdicts[filepath.Clean(file.Path)] = file
	}
	script, err := bundle(dir, shipped, workload, func(relative string) (*string, error) {
		file := verdicts[filepath.Join(p.Project(dir), relative)]
		if file == nil {
			return nil, nil
		}
		source, err := os.ReadFile(file.Path)
		if err != nil {
			return nil, err
		}
		instrumented, err := trial.Instrumented(strings.TrimPrefix(string(source), "\ufeff"), file)
		return &instrumented, err
	})
	if err != nil {
		return result, err
	}
	return result, trial.Node(`eval(JSON.parse(require("node:fs").readFileSync(0, "utf8")))`, script, &result)
}

// bundle resolves "package/..." within the shipped package and "shipped-tests" to its testIndex.
// It lets replace stand in for the package's TypeScript files.
func bundle(dir, shipped, workload string, replace func(relative string) (*string, error)) (string, error) {
	setup := func(build api.PluginBuild) {
		build.OnResolve(api.OnResolveOptions{Filter: `^shipped-tests$`}, func(args api.OnResolveArgs) (api.OnResolveResult, error) {
			return api.OnResolveResult{Path: args.Path, Namespace: "tests"}, nil
		})
		build.OnLoad(api.OnLoadOptions{Filter: `.`, Namespace: "tests"}, func(api.OnLoadArgs) (api.OnLoadResult, error) {
			index, err := testIndex(shipped)
			return api.OnLoadResult{Contents: &index, ResolveDir: shipped}, err
		})
		build.OnLoad(api.OnLoadOptions{Filter: `\.ts$`}, func(args api.OnLoadArgs) (api.OnLoadResult, error) {
			relative, err := filepath.Rel(shipped, args.Path)
			if err != nil {
				return api.OnLoadResult{}, err
			}
			contents, err := replace(relative)
			return api.OnLoadResult{Contents: contents, Loader: api.LoaderTS}, err
		})
	}
	result := api.Build(api.BuildOptions{
		EntryPoints:   []string{workload},
		AbsWorkingDir: dir,
		Bundle:        true,
		Platform:      api.PlatformNode,
		Target:        api.ES2022,
		Conditions:    []string{"@zod/source"},
		Alias:         map[string]string{"package": shipped, "vitest": filepath.Join(filepath.Dir(workload), "vitest.js")},
		Plugins:       []api.Plugin{{Name: "audit", Setup: setup}},
	})
	if len(result.Errors) > 0 {
		return "", errors.New(strings.Join(api.FormatMessages(result.Errors, api.FormatMessagesOptions{}), ""))
	}
	return string(result.OutputFiles[0].Contents), nil
}

// needsMore matches the tests that need other packages, the file system or a module loader, or that patch a prototype.
var needsMore = regexp.MustCompile(`from "(node:|esbuild|recheck|@)|import\(|import\.meta|(?m:^await )|\bvi\.|\.prototype\.\w+ = `)

// testIndex is a module that exports, for each of the package's test files, a function that loads it.
func testIndex(shipped string) (string, error) {
	var loaders []string
	err := fs.WalkDir(os.DirFS(shipped), "src", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".test.ts") {
			return err
		}
		source, err := os.ReadFile(filepath.Join(shipped, path))
		if !needsMore.Match(source) {
			loaders = append(loaders, fmt.Sprintf("() => require(%q)", "./"+path))
		}
		return err
	})
	return "export default [" + strings.Join(loaders, ", ") + "];", err
}

// Package gate stands between a bundler and its TypeScript: it lets a file through, erased, once it is verified.
//
// The Go plugin, the command lines and the service behind the JavaScript plugins all use it. esbuild calls Load and End,
// and the other bundlers Transform and Finish.
package gate

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/rsc-verify/rsc/checker"
	"github.com/rsc-verify/rsc/erasure"
	"github.com/rsc-verify/rsc/internal/bundler"
	"github.com/rsc-verify/rsc/internal/probe"
)

// Options configures a Gate.
type Options struct {
	// Checker's Dir, TSConfig and Build are taken from the build.
	Checker checker.Options
	// CheckOnly stands for `erase: false` in every rsc.yaml.
	CheckOnly bool
	// Once says that nothing watches the build, which saves naming the files that it depends on.
	Once bool
	// Alone says that the other plugins are the command line's own, which resolve and load nothing.
	Alone bool
}

// Host is what a build's options do not tell.
type Host struct {
	// ID changes with the version of esbuild and the names of the plugins.
	ID string
	// HasPlugins says that there are other plugins.
	HasPlugins bool
	// Resolve is nil if imports resolve as the esbuild within rsc would resolve them, given the options.
	Resolve Resolver
	// Foreign is nil if the bundler is esbuild.
	Foreign *Foreign
}

// Gate serves one configuration of a bundler, through any number of rebuilds. It is safe for concurrent use.
type Gate struct {
	ctx     context.Context
	options Options
	// These change only between builds.
	build    api.BuildOptions
	host     Host
	dialects *probe.Dialects
	// stdin, if set, has an absolute Sourcefile.
	stdin *api.StdinOptions

	mu      sync.Mutex
	session *checker.Session
	run     run
}

// run is the state of one build.
type run struct {
	started  time.Time
	verdicts map[string]*checker.File
	// loaded holds the files that the bundler asked for, and watched those that it was told to watch.
	loaded, watched map[string]bool
	// rehearsed says that the importers have been counted.
	rehearsed bool
	// failures holds the reasons, already reported, for which rsc could not run.
	failures map[string]bool
	// erased holds the rewrites that Transform has applied, by file, and held all that waits for Finish.
	erased map[string][]checker.Rewrite
	held   api.OnLoadResult
	resolutions
}

// New returns a gate for a build in a directory, or in the working one. It does no work until a file is loaded.
func New(ctx context.Context, options Options, dir string) *Gate {
	options.Checker.Detail = !options.Checker.Audit
	if options.CheckOnly {
		options.Checker.Unproven = "error" // nobody would insert the checks
	}
	return &Gate{ctx: ctx, options: options, build: api.BuildOptions{AbsWorkingDir: cmp.Or(dir, workingDir())}}
}

func workingDir() string {
	dir, _ := os.Getwd() // esbuild reports it if there is none
	return dir
}

// Start begins a build. Only now are its options final, since any plugin may change them as it is set up.
// They must be the same for each rebuild.
func (g *Gate) Start(build api.BuildOptions, host Host) api.OnLoadResult {
	g.mu.Lock()
	defer g.mu.Unlock()
	build.AbsWorkingDir = cmp.Or(build.AbsWorkingDir, g.build.AbsWorkingDir)
	g.build, g.host, g.dialects = build, host, probe.NewDialects(build)
	g.run = run{
		started: time.Now(), verdicts: map[string]*checker.File{},
		loaded: map[string]bool{}, watched: map[string]bool{}, failures: map[string]bool{},
		erased:      map[string][]checker.Rewrite{},
		resolutions: resolutions{answers: map[bundler.Import]probe.Resolution{}},
	}
	if g.session != nil {
		g.session.Refresh()
	}
	if g.stdin != nil {
		g.dialects.ResolvedByPlugin(g.stdin.Sourcefile)
	}
	result := api.OnLoadResult{Warnings: loaderWarnings(build.Loader)}
	g.verifyLateStdin(&result)
	return result
}

// Load verifies a TypeScript module and all that it imports, for types or for values. Each finding is
// returned once in a build. The result has no contents if the module is left to the bundler.
//
// The contents keep their types. esbuild removes those as it would without rsc, knowing every
// tsconfig.json and module, and its messages point at the right lines.
func (g *Gate) Load(module api.OnLoadArgs) (result api.OnLoadResult) {
	role, path := g.classify(module)
	if role == data {
		return result
	}
	if result.Loader = api.LoaderDefault; g.isStdin(path) {
		result = api.OnLoadResult{Contents: &g.stdin.Contents, Loader: g.stdin.Loader, ResolveDir: g.stdin.ResolveDir}
	}
	g.mu.Lock()
	source := g.verify(path, role, &result)
	g.mu.Unlock()
	if source == nil {
		return result
	}
	erased, err := erasure.Erase(*source, erasure.Options{KeepTypes: true, SourceMap: g.build.Sourcemap != api.SourceMapNone})
	if result.Contents = &erased.Code; err != nil {
		result.Errors = append(result.Errors, api.Message{Text: err.Error()})
	}
	return result
}

// verify adds messages and watched files to a result. It returns the file's source if that is to be erased.
// It needs the mutex held.
func (g *Gate) verify(path string, role role, result *api.OnLoadResult) *erasure.Source {
	if role == virtual {
		result.Warnings = append(result.Warnings, g.warnOfVirtual(path)...)
		return nil
	}
	g.run.loaded[path] = true
	source, err := g.source(path, role, result)
	// In a foreign build, a later check may withdraw the findings.
	if g.fail(err, result); err != nil || len(result.Errors) > 0 && g.host.Foreign == nil {
		return nil
	}
	return source
}

// fail reports a reason for which rsc could not run, once in a build. It needs the mutex held.
func (g *Gate) fail(err error, result *api.OnLoadResult) {
	if err != nil && !g.run.failures[err.Error()] {
		g.run.failures[err.Error()] = true
		result.Errors = append(result.Errors, api.Message{Text: err.Error()})
	}
}

func (g *Gate) settings(path string) (checker.Settings, error) {
	if g.session == nil {
		options := g.options.Checker
		options.Dir, options.TSConfig, options.Build = g.build.AbsWorkingDir, g.build.Tsconfig, g.describe()
		session, err := checker.Open(options)
		if err != nil {
			return checker.Settings{}, err
		}
		if g.stdin != nil {
			session.SetOverlay(g.stdin.Sourcefile, g.stdin.Contents)
		}
		g.session = session
	}
	return g.session.Settings(path)
}

func (g *Gate) source(path string, role role, result *api.OnLoadResult) (*erasure.Source, error) {
	settings, err := g.settings(path)
	result.WatchFiles = append(result.WatchFiles, g.unwatched(settings.Inputs)...)
	if err != nil || !settings.Verify {
		return nil, err
	}
	if g.run.verdicts[path] == nil {
		if err := g.check(path, result); err != nil {
			return nil, err
		}
	}
	if !settings.Public {
		g.rehearse(result)
	}
	if role == theirs && !g.options.Checker.Audit {
		addUnchecked(result, g.run.verdicts[path].Findings)
	}
	if role == theirs || g.options.CheckOnly || !settings.Erase {
		return nil, nil
	}
	text, err := g.session.Text(path)
	return &erasure.Source{Path: path, Text: text, Rewrites: g.run.verdicts[path].Rewrites}, err
}

// maxRechecks bounds how long a build chases a file that keeps changing.
const maxRechecks = 3

func (g *Gate) check(path string, result *api.OnLoadResult) error {
	report, err := g.session.CheckImports(g.ctx, path)
	// A watcher notes a file's state only after the check, and would never see an edit made during it.
	for i := 0; err == nil && i < maxRechecks && g.editedMeanwhile(report.Inputs); i++ {
		g.run.started = time.Now()
		g.session.Refresh()
		report, err = g.session.CheckImports(g.ctx, path)
	}
	if err == nil && hasErrors(report) && g.guessedWrong() {
		report, err = g.session.CheckImports(g.ctx, path)
	}
	if err != nil {
		return err
	}
	result.WatchFiles = append(result.WatchFiles, g.unwatched(report.Inputs)...)
	result.WatchDirs = append(result.WatchDirs, g.unwatched(report.InputFolders)...)
	if g.run.unresolved != nil {
		return g.run.unresolved
	}
	for _, file := range report.Files {
		if g.run.verdicts[file.Path] != nil {
			continue
		}
		g.run.verdicts[file.Path] = file
		if !g.options.Checker.Audit {
			addFindings(result, file.Findings)
		}
	}
	if g.run.verdicts[path] == nil {
		return fmt.Errorf("%s has no verdict, which is a bug in rsc", path)
	}
	return nil
}

func hasErrors(report *checker.Report) bool {
	return slices.ContainsFunc(report.Files, func(file *checker.File) bool {
		return slices.ContainsFunc(file.Findings, func(finding checker.Finding) bool { return finding.Severity == checker.Error })
	})
}

// editedMeanwhile is false after a build's first check, since verdicts already handed out must keep their texts.
func (g *Gate) editedMeanwhile(inputs []string) bool {
	return !g.options.Once && len(g.run.verdicts) == 0 && slices.ContainsFunc(inputs, func(input string) bool {
		info, err := os.Stat(input)
		return err == nil && info.ModTime().After(g.run.started) && info.ModTime().Before(time.Now())
	})
}

// unwatched returns the paths that this build has not yet been told to watch.
func (g *Gate) unwatched(paths []string) (fresh []string) {
	for _, path := range paths {
		if !g.options.Once && !g.run.watched[path] {
			g.run.watched[path] = true
			fresh = append(fresh, path)
		}
	}
	return fresh
}

// CouldNotRun reports whether the last build failed for a reason other than findings.
func (g *Gate) CouldNotRun() bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	return len(g.run.failures) > 0
}

// Close ends the solvers.
func (g *Gate) Close() error {
	g.mu.Lock()
	defer g.mu.Unlock()
	session := g.session
	if session == nil {
		return nil
	}
	g.session = nil
	return session.Close()
}

func (g *Gate) abs(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(g.build.AbsWorkingDir, path)
}

func (g *Gate) relative(path string) string {
	if relative, err := filepath.Rel(g.build.AbsWorkingDir, path); err == nil {
		return filepath.ToSlash(relative)
	}
	return path
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

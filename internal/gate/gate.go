// Package gate stands between a bundler and its TypeScript: it lets a file through, erased, once it is verified.
//
// The Go plugin, the command lines and the service behind the JavaScript plugin all use it.
package gate

import (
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
)

// Options configures a Gate.
type Options struct {
	// Checker's Dir and TSConfig are taken from the build.
	Checker checker.Options
	// CheckOnly stands for `erase: false` in every rsc.yaml.
	CheckOnly bool
	// Once says that nothing watches the build, which saves naming the files that it depends on.
	Once bool
}

// Gate serves one esbuild context, through any number of rebuilds. It is safe for concurrent use.
type Gate struct {
	ctx      context.Context
	options  Options
	build    api.BuildOptions
	dialects *dialects
	eraser   eraser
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
	// failures holds the reasons, already reported, for which rsc could not run.
	failures map[string]bool
}

// New returns a gate for a build. It does no work until a file is loaded.
func New(ctx context.Context, options Options, build api.BuildOptions) *Gate {
	if build.AbsWorkingDir == "" {
		build.AbsWorkingDir, _ = os.Getwd() // esbuild reports it if there is none
	}
	options.Checker.Dir = build.AbsWorkingDir
	options.Checker.TSConfig = build.Tsconfig
	options.Checker.Detail = !options.Checker.Audit
	if options.CheckOnly {
		options.Checker.Unproven = "error" // nobody would insert the checks
	}
	g := &Gate{ctx: ctx, options: options, build: build}
	g.Start()
	return g
}

// Start begins a build, and returns warnings about its options.
func (g *Gate) Start() []api.Message {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.run = run{
		started: time.Now(), verdicts: map[string]*checker.File{},
		loaded: map[string]bool{}, watched: map[string]bool{}, failures: map[string]bool{},
	}
	g.dialects = newDialects(g.build)
	if g.session != nil {
		g.session.Refresh()
	}
	return loaderWarnings(g.build.Loader)
}

// Load verifies a TypeScript file and all that it imports, for types or for values. Each finding is
// returned once in a build. The result has no contents if the file is left to the bundler.
func (g *Gate) Load(path string) api.OnLoadResult {
	var result api.OnLoadResult
	loader := g.loaderFor(path)
	isStdin := g.stdin != nil && path == g.stdin.Sourcefile
	if isStdin {
		loader = g.stdin.Loader
		result = api.OnLoadResult{Contents: &g.stdin.Contents, Loader: loader, ResolveDir: g.stdin.ResolveDir}
	}
	if loader == api.LoaderNone {
		return result
	}
	source, ok := g.verify(path, &result)
	if !ok {
		return result
	}
	options := erasure.Options{KeepTypes: true}
	if !isStdin && loader == defaultLoader(path) {
		options = g.dialects.of(path)
	}
	options.SourceMap = g.build.Sourcemap != api.SourceMapNone
	module, err := g.eraser.erase(source, options)
	if err != nil {
		result.Errors = append(result.Errors, api.Message{Text: err.Error()})
		return result
	}
	result.Contents, result.Loader = &module.Code, loader
	if !module.TypeScript {
		result.Loader = map[api.Loader]api.Loader{api.LoaderTS: api.LoaderJS, api.LoaderTSX: api.LoaderJSX}[loader]
	}
	return result
}

// verify adds messages and watched files to a result. It returns the file's source if that is to be erased.
func (g *Gate) verify(path string, result *api.OnLoadResult) (erasure.Source, bool) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.run.loaded[path] = true
	source, erase, err := g.source(path, result)
	if err == nil {
		return source, erase && len(result.Errors) == 0
	}
	if !g.run.failures[err.Error()] {
		g.run.failures[err.Error()] = true
		result.Errors = append(result.Errors, api.Message{Text: err.Error()})
	}
	return source, false
}

func (g *Gate) settings(path string) (checker.Settings, error) {
	if g.session == nil {
		session, err := checker.Open(g.options.Checker)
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

func (g *Gate) source(path string, result *api.OnLoadResult) (source erasure.Source, erase bool, err error) {
	settings, err := g.settings(path)
	result.WatchFiles = g.unwatched(settings.Inputs)
	if err != nil || !settings.Verify {
		return source, false, err
	}
	if g.run.verdicts[path] == nil {
		if err := g.check(path, result); err != nil {
			return source, false, err
		}
	}
	if g.options.CheckOnly || !settings.Erase {
		return source, false, nil
	}
	text, err := g.session.Text(path)
	return erasure.Source{Path: path, Text: text, Rewrites: g.run.verdicts[path].Rewrites}, true, err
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
	if err != nil {
		return err
	}
	result.WatchFiles = append(result.WatchFiles, g.unwatched(report.Inputs)...)
	result.WatchDirs = append(result.WatchDirs, g.unwatched(report.InputFolders)...)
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

// Bypassed returns an error for each of a finished build's inputs that should have been verified, but
// that an earlier plugin loaded. The inputs are the keys of esbuild's metafile.
func (g *Gate) Bypassed(inputs []string) []api.Message {
	g.mu.Lock()
	defer g.mu.Unlock()
	var messages []api.Message
	for _, input := range slices.Sorted(slices.Values(inputs)) {
		path := g.abs(input)
		if g.run.loaded[path] || !typeScript.MatchString(path) || g.loaderFor(path) == api.LoaderNone || !isFile(path) {
			continue
		}
		if settings, err := g.settings(path); err != nil || settings.Verify {
			messages = append(messages, api.Message{
				Text:  fmt.Sprintf("Another plugin loaded %q before rsc could verify it", input),
				Notes: []api.Note{{Text: "Put rsc first in `plugins`. With `erase: false` it leaves the loading to the others."}},
			})
		}
	}
	return messages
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

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

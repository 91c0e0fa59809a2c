// Package probe asks esbuild what a build's options mean, by running small builds of its own.
//
// So aliases, conditions and tsconfig.json are read exactly as in the real build, and rsc has no second copy of esbuild's rules.
package probe

import (
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/rsc-verify/rsc/internal/bundler"
)

// Resolution is esbuild's answer to an import. The zero value is for one that does not resolve.
type Resolution struct {
	Path, Namespace, Suffix string
	External                bool
}

const stubNamespace = "imports"

// stub stands for all the modules of a directory, which esbuild resolves from alike.
type stub struct {
	dir string
	// lines holds one import each, written so that it is no error if it does not resolve.
	lines   []string
	answers []Resolution
}

// Resolve bundles stubs that hold the imports, and reads the answers from the metafile.
func Resolve(build api.BuildOptions, imports []bundler.Import) ([]Resolution, error) {
	type place struct{ stub, line int }
	var stubs []*stub
	byDir, byCode, places := map[string]int{}, map[[2]string]place{}, make([]place, len(imports))
	for i, request := range imports {
		dir := filepath.Dir(request.Importer)
		if _, ok := byDir[dir]; !ok {
			byDir[dir], stubs = len(stubs), append(stubs, &stub{dir: dir})
		}
		specifier, _ := json.Marshal(request.Specifier) // a string always encodes
		code := "import(" + string(specifier) + ").catch();"
		if request.Kind == bundler.Require {
			code = "try { require(" + string(specifier) + ") } catch {}"
		}
		if _, ok := byCode[[2]string{dir, code}]; !ok {
			s := stubs[byDir[dir]]
			byCode[[2]string{dir, code}], s.lines = place{byDir[dir], len(s.lines)}, append(s.lines, code)
		}
		places[i] = byCode[[2]string{dir, code}]
	}
	if err := answer(stubs, api.Build(stubOptions(build, stubs))); err != nil {
		return nil, err
	}
	answers := make([]Resolution, len(imports))
	for i, at := range places {
		answers[i] = stubs[at.stub].answers[at.line]
	}
	return answers, nil
}

// Resolving returns the options of a build that resolves imports as another does, and gives only a metafile.
func Resolving(build api.BuildOptions) api.BuildOptions {
	return api.BuildOptions{
		AbsWorkingDir: build.AbsWorkingDir, Tsconfig: build.Tsconfig, TsconfigRaw: build.TsconfigRaw, Platform: build.Platform,
		Alias: build.Alias, Conditions: build.Conditions, MainFields: build.MainFields, ResolveExtensions: build.ResolveExtensions,
		External: build.External, Packages: build.Packages, NodePaths: build.NodePaths, PreserveSymlinks: build.PreserveSymlinks,

		Bundle: true, Format: api.FormatESModule, Metafile: true, AbsPaths: api.MetafileAbsPath,
	}
}

func stubOptions(build api.BuildOptions, stubs []*stub) api.BuildOptions {
	var entry strings.Builder
	for i := range stubs {
		fmt.Fprintf(&entry, "import '%s:%d';", stubNamespace, i)
	}
	options := Resolving(build)
	options.Stdin = &api.StdinOptions{Contents: entry.String()}
	options.LogOverride = map[string]api.LogLevel{unresolvedID: api.LogLevelWarning}
	options.Plugins = []api.Plugin{{Name: stubNamespace, Setup: func(build api.PluginBuild) {
		build.OnResolve(api.OnResolveOptions{Filter: `^` + stubNamespace + `:\d+$`}, func(args api.OnResolveArgs) (api.OnResolveResult, error) {
			return api.OnResolveResult{Path: args.Path[len(stubNamespace)+1:], Namespace: stubNamespace}, nil
		})
		build.OnLoad(api.OnLoadOptions{Filter: "."}, func(args api.OnLoadArgs) (api.OnLoadResult, error) {
			if args.Namespace != stubNamespace {
				return api.OnLoadResult{Contents: new("")}, nil
			}
			i, err := strconv.Atoi(args.Path)
			return api.OnLoadResult{Contents: new(strings.Join(stubs[i].lines, "\n")), ResolveDir: stubs[i].dir}, err
		})
	}}}
	return options
}

// unresolvedID names the message by which an import that does not resolve differs from an external one.
const unresolvedID = "ignored-dynamic-import"

// answer fills in the stubs' answers.
func answer(stubs []*stub, result api.BuildResult) error {
	if len(result.Errors) > 0 {
		return errors.New(result.Errors[0].Text)
	}
	var metafile struct {
		Inputs map[string]struct{ Imports []Resolution }
	}
	if err := json.Unmarshal([]byte(result.Metafile), &metafile); err != nil {
		return err
	}
	byName := map[string]*stub{}
	for i, s := range stubs {
		name := stubNamespace + ":" + strconv.Itoa(i)
		if byName[name], s.answers = s, metafile.Inputs[name].Imports; len(s.answers) != len(s.lines) {
			return fmt.Errorf("esbuild lists %d of the %d imports in %s", len(s.answers), len(s.lines), s.dir)
		}
		for j := range s.answers {
			s.answers[j].Namespace, s.answers[j].Path = "file", filepath.FromSlash(s.answers[j].Path)
		}
	}
	for _, warning := range result.Warnings {
		if warning.ID == unresolvedID {
			byName[warning.Location.File].answers[warning.Location.Line-1] = Resolution{}
		}
	}
	return nil
}

// Package manifest reads from a project's package.json files what `rsc init` writes: its kind, and its public modules.
package manifest

import (
	"encoding/json"
	"io/fs"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/internal/textfile"
)

// packageJSON is as much of a manifest as matters here.
type packageJSON struct{ Workspaces, Private, Exports, Main, Module, Types, Typings any }

// read gives what it can of a folder's package.json. A broken one is for the package manager to report.
func read(project fs.FS, folder string) (manifest packageJSON) {
	if data, err := fs.ReadFile(project, path.Join(folder, "package.json")); err == nil {
		_ = json.Unmarshal([]byte(textfile.Decode(data)), &manifest)
	}
	return manifest
}

// Kind guesses whether a project is an application, a library or a monorepo.
func Kind(project fs.FS) string {
	manifest := read(project, ".")
	_, err := fs.Stat(project, "pnpm-workspace.yaml")
	switch {
	case err == nil || manifest.Workspaces != nil:
		return "monorepo"
	case manifest.Private != true && (manifest.Exports != nil || manifest.Types != nil || manifest.Typings != nil):
		return "library"
	}
	return "application"
}

// PublicSetting returns the lines of rsc.yaml that say which modules of a project unseen code may import.
func PublicSetting(project fs.FS, kind string) string {
	var modules []string
	if kind != "application" {
		// What cannot be read has no entry points to give.
		_ = fs.WalkDir(project, ".", func(name string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
			case entry.IsDir() && name != "." && (kind == "library" || entry.Name() == "node_modules" || strings.HasPrefix(entry.Name(), ".")):
				return fs.SkipDir
			case entry.Name() == "package.json":
				modules = append(modules, entryPoints(project, path.Dir(name))...)
			}
			return nil
		})
	}
	if kind == "library" && len(modules) == 0 {
		modules = []string{"."}
	}
	slices.Sort(modules)
	text := "\n# The modules that code outside this folder may import. For the rest, proofs use every caller and subclass.\npublic:"
	if len(modules) == 0 {
		return text + " []\n"
	}
	for _, module := range slices.Compact(modules) {
		quoted, _ := json.Marshal(module) // a string always encodes, and YAML reads the result
		text += "\n  - " + string(quoted)
	}
	return text + "\n"
}

// entryPoints returns the sources of what a package exports. If one cannot be found, it returns the package's whole folder.
func entryPoints(project fs.FS, folder string) (sources []string) {
	manifest := read(project, folder)
	if manifest.Exports == nil {
		manifest.Exports = []any{manifest.Main, manifest.Module, manifest.Types, manifest.Typings}
	}
	for _, entry := range entriesIn(manifest.Exports) {
		// One entry's conditions name several builds of a source, of which some have names of a bundler's choosing.
		targets, before := slices.DeleteFunc(targetsIn(entry), isAsset), len(sources)
		for _, target := range targets {
			if source := sourceOf(project, folder, path.Clean(target)); source != "" {
				sources = append(sources, source)
			}
		}
		if len(targets) > 0 && len(sources) == before {
			return allSources(project, folder)
		}
	}
	return sources
}

// entriesIn returns the value of each path that `exports` lists.
func entriesIn(exports any) []any {
	if paths, ok := exports.(map[string]any); ok && slices.ContainsFunc(slices.Collect(maps.Keys(paths)), func(key string) bool { return strings.HasPrefix(key, ".") }) {
		return slices.Collect(maps.Values(paths))
	}
	return []any{exports}
}

func isAsset(target string) bool {
	return path.Ext(target) != "" && !codeEnding.MatchString(target) && !strings.HasSuffix(target, "*")
}

// allSources returns a folder, unless it holds no TypeScript.
func allSources(project fs.FS, folder string) (found []string) {
	_ = fs.WalkDir(project, folder, func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == "node_modules" {
			return fs.SkipDir
		} else if slices.Contains(sourceEndings, path.Ext(name)) {
			found = []string{folder}
			return fs.SkipAll
		}
		return nil
	})
	return found
}

// targetsIn lists the paths in a value of package.json, under any conditions.
func targetsIn(value any) (targets []string) {
	switch value := value.(type) {
	case string:
		return []string{value}
	case map[string]any:
		return targetsIn(slices.Collect(maps.Values(value)))
	case []any:
		for _, item := range value {
			targets = append(targets, targetsIn(item)...)
		}
	}
	return targets
}

var (
	codeEnding    = regexp.MustCompile(`(\.(d|umd|esm|cjs|min|production|development))*\.[cm]?[jt]sx?$`)
	sourceEndings = []string{".ts", ".tsx", ".mts", ".cts"}
)

// sourceOf finds the file that a target such as dist/esm/io/index.js is compiled from, by dropping folders from its start.
func sourceOf(project fs.FS, folder, target string) string {
	rest, _, hasWildcard := strings.Cut(codeEnding.ReplaceAllString(target, ""), "*")
	for found := true; found; _, rest, found = strings.Cut(rest, "/") {
		for _, base := range []string{path.Join(folder, "src", rest), path.Join(folder, rest)} {
			if info, err := fs.Stat(project, base); hasWildcard && err == nil && info.IsDir() && hasSources(project, base) {
				return base
			}
			for _, ending := range sourceEndings {
				if _, err := fs.Stat(project, base+ending); err == nil && !hasWildcard {
					return base + ending
				}
			}
		}
	}
	return ""
}

// hasSources reports whether a folder holds TypeScript that is not a compiler's output.
func hasSources(project fs.FS, folder string) bool {
	entries, _ := fs.ReadDir(project, folder)
	return slices.ContainsFunc(entries, func(entry fs.DirEntry) bool {
		return slices.Contains(sourceEndings, path.Ext(entry.Name())) && !strings.Contains(entry.Name(), ".d.")
	})
}

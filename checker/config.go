package checker

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/checker/internal/component"
	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/checker/internal/frontend"
	"github.com/rsc-verify/rsc/configs"
)

// misspeltConfig is refused, since passing over it would apply other rules than its author chose.
const misspeltConfig = "rsc.yml"

type loadedConfig struct {
	config    *configs.Config
	files     []string
	contracts []frontend.ContractFile
	problems  []frontend.Problem
	err       error
}

// configure gives a target the settings of its rsc.yaml.
func (v *view) configure(t *target) error {
	path := v.options.Config
	if path != "" {
		path = v.spelledLike(path, t.path)
	} else {
		path = v.nearest(t.path, configs.FileName, &t.looked)
		// Both lie on the way up, so the longer folder is the nearer.
		if other := v.nearest(t.path, misspeltConfig, &t.looked); other != "" && len(disk.Parent(other)) > len(disk.Parent(path)) {
			return fmt.Errorf("%s is not read under that name; rename it to %s", native(other), configs.FileName)
		}
	}
	loaded := v.config(path)
	t.looked = append(t.looked, loaded.files...)
	if loaded.err != nil {
		return loaded.err
	}
	t.contracts = loaded.contracts
	t.Settings, t.configProblems = loaded.config.For(native(t.path), v.isDependency(t.path), flagsOf(v.options)), loaded.problems
	patterns, root := loaded.config.Public()
	t.public = root == "" || component.IsScript(t.path) || slices.ContainsFunc(patterns, func(p configs.Pattern) bool { return p.Matches(native(t.path)) })
	if root != "" {
		t.root = v.absolute(root)
	}
	return nil
}

func (v *view) config(path string) loadedConfig {
	if path == "" {
		return loadedConfig{config: &configs.Config{}}
	}
	return v.configs.Get(path, func() (loaded loadedConfig) {
		loaded.config, loaded.err = configs.Load(native(path), func(file string) (string, error) {
			file = v.absolute(file)
			loaded.files = append(loaded.files, file)
			content := v.snapshot.Read(file)
			return content.Text, content.Err
		})
		if loaded.err == nil {
			loaded.err = v.checkPublic(loaded.config)
		}
		if loaded.err == nil {
			loaded.err = v.readContracts(&loaded)
		}
		if loaded.err == nil {
			loaded.problems, loaded.err = v.checkInclude(loaded.config)
		}
		return loaded
	})
}

// checkInclude warns of each pattern that matches nothing. If all do, the gate would stand open, and that is an error.
func (v *view) checkInclude(config *configs.Config) ([]frontend.Problem, error) {
	var problems []frontend.Problem
	patterns := config.Include()
	for _, pattern := range patterns {
		if v.holdsMatch(v.absolute(pattern.Base), pattern.Matches) {
			continue
		}
		message := fmt.Sprintf("the pattern %q of `include` matches no TypeScript file", pattern.Text)
		if len(problems) == len(patterns)-1 {
			return nil, fmt.Errorf("%s:%d: %s, so nothing would be verified; patterns are relative to this file", pattern.File, pattern.Line, message)
		}
		file := v.absolute(pattern.File)
		lines := v.linesOf(file)
		line := lines.Line(min(pattern.Line, lines.Count()))
		if at := strings.Index(lines.Slice(line), pattern.Text); at >= 0 {
			line[0], line[1] = line[0]+at, line[0]+at+len(pattern.Text)
		}
		problems = append(problems, frontend.Problem{File: file, Start: line[0], End: line[1], Message: message, Warning: true})
	}
	return problems, nil
}

// checkPublic refuses a pattern that matches nothing, since the module that it means would count as private.
func (v *view) checkPublic(config *configs.Config) error {
	patterns, _ := config.Public()
	for _, pattern := range patterns {
		if !v.holdsMatch(v.absolute(pattern.Base), pattern.Matches) {
			return fmt.Errorf("%s:%d: the pattern %q of `public` matches no TypeScript file; patterns are relative to this file", pattern.File, pattern.Line, pattern.Text)
		}
	}
	return nil
}

// holdsMatch reports whether a TypeScript file at or below a path matches, outside dependencies.
func (v *view) holdsMatch(base string, matches func(path string) bool) bool {
	if v.snapshot.Kind(base) == disk.File {
		return frontend.IsTypeScript(v.snapshot.Checked(base))
	}
	// Links may lead in a circle.
	entered := map[string]bool{}
	var search func(folder string) bool
	search = func(folder string) bool {
		entries := v.snapshot.Entries(folder)
		return slices.ContainsFunc(entries.Files, func(name string) bool {
			return frontend.IsTypeScript(v.snapshot.Checked(disk.Join(folder, name))) && matches(native(disk.Join(folder, name)))
		}) || slices.ContainsFunc(entries.Directories, func(name string) bool {
			path := disk.Join(folder, name)
			if _, link := entries.Symlinks[name]; link {
				if entered[v.snapshot.RealPath(path)] {
					return false
				}
				entered[v.snapshot.RealPath(path)] = true
			}
			return name != "node_modules" && name != ".git" && search(path)
		})
	}
	return search(base)
}

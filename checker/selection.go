package checker

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/checker/internal/component"
	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/checker/internal/frontend"
)

// selection gathers the files of one call.
type selection struct {
	*view
	// targets holds every file that was considered, also those that are not verified.
	targets map[string]*target
	// units holds the programs that were searched, whose configuration errors count even if no file does.
	units []*unit
	// searched lists the folders that were.
	searched []string
	// others lists the JavaScript files and components that were come across.
	others []string
}

// choose finds the files that paths name, and the program of each.
func (v *view) choose(paths []string) (*selection, error) {
	s := &selection{view: v, targets: map[string]*target{}}
	if len(paths) == 0 {
		if v.options.TSConfig != "" {
			return s, s.addFolder("")
		}
		paths = []string{v.options.Dir}
	}
	for _, path := range mapped(paths, v.absolute) {
		var err error
		path = v.snapshot.Checked(path)
		switch kind := v.snapshot.Kind(path); {
		case kind == disk.Folder:
			err = s.addFolder(path)
		case kind == disk.Missing:
			_, err = v.read(path)
		case component.Is(path):
			s.others = append(s.others, path)
		case !frontend.IsTypeScript(path):
			err = fmt.Errorf("%s is not a TypeScript file (.ts, .tsx, .mts or .cts)", native(path))
		default:
			err = s.add(path)
		}
		if err != nil {
			return nil, err
		}
	}
	return s, nil
}

func (s *selection) add(paths ...string) (err error) {
	for _, path := range paths {
		if s.targets[path] == nil && frontend.IsTypeScript(path) {
			if s.targets[path], err = s.target(path); err != nil {
				return err
			}
		}
	}
	return nil
}

// addReached adds files that were not asked for by name. Of declaration files, it takes only those that their
// own project lists, or that hold code: the others are what a compiler has written.
func (s *selection) addReached(paths []string, units []*unit) error {
	for _, path := range paths {
		if s.targets[path] != nil || frontend.IsDeclaration(path) && s.isDependency(path) {
			continue
		}
		if err := s.add(path); err != nil {
			return err
		}
		if frontend.IsDeclaration(path) && !s.targets[path].project.Lists(path) && !s.holdsCode(path, units...) {
			delete(s.targets, path)
		}
	}
	return nil
}

// holdsCode reports whether a file that is named like a declaration is none. An index saves parsing it.
func (s *selection) holdsCode(path string, units ...*unit) bool {
	for _, u := range units {
		if source := u.index.Source(path); source != nil {
			return source.Code
		}
	}
	return s.parser.HoldsCode(path, s.snapshot.Read(path))
}

// addFolder adds the files below a folder that some project holds, and those that have no project.
// The empty folder stands for all files of Options.TSConfig.
func (s *selection) addFolder(folder string) error {
	var tsconfigs, found []string
	if s.options.TSConfig != "" {
		tsconfigs = []string{s.options.TSConfig}
	} else {
		above := s.nearest(disk.Join(folder, "file"), frontend.ConfigName, new([]string))
		if above != "" {
			tsconfigs = []string{above}
		}
		s.search(folder, above != "", &tsconfigs, &found)
	}
	var projects []*frontend.Project
	for _, tsconfig := range tsconfigs {
		nearest, err := s.projects.At(tsconfig)
		if err != nil {
			return err
		}
		for _, project := range nearest.Family() {
			if _, inside := disk.Below(folder, project.Path); folder == "" || inside || project == nearest || project.ListsBelow(folder) {
				projects = append(projects, project)
			}
		}
	}
	units := s.unitsOf(mapped(projects, s.configured))
	s.units = append(s.units, units...)
	for i, project := range projects {
		for _, path := range s.projects.Skipped(project) {
			if path, inside := s.spelledBelow(folder, path); inside {
				s.others = append(s.others, path)
			}
		}
		for _, source := range units[i].index.Sources {
			if path, inside := s.spelledBelow(folder, source.Path); inside && !source.BuiltIn() && frontend.IsTypeScript(path) {
				found = append(found, path)
			}
		}
	}
	if len(found) == 0 && !slices.ContainsFunc(units, func(u *unit) bool { return len(u.index.Problems) > 0 }) {
		if folder == "" {
			return fmt.Errorf("%s lists no TypeScript files", native(s.options.TSConfig))
		} else if len(tsconfigs) > 0 {
			return fmt.Errorf("%s holds no TypeScript files that %s lists", native(folder), native(tsconfigs[0]))
		}
		return fmt.Errorf("%s holds no TypeScript files", native(folder))
	}
	return s.addReached(found, s.units)
}

// spelledBelow reports whether a file lies below a folder, and spells it so. Imports through
// node_modules have their links resolved, while the folder may have been reached through one.
func (s *selection) spelledBelow(folder, path string) (string, bool) {
	if _, inside := disk.Below(folder, path); inside || folder == "" {
		return path, true
	}
	rest, inside := disk.Below(s.snapshot.RealPath(folder), path)
	return disk.Join(folder, rest), inside
}

// search walks a folder for tsconfig.json files, and for sources that have none above them.
// It enters no node_modules, hidden folder or link.
func (s *selection) search(folder string, covered bool, tsconfigs, loose *[]string) {
	s.searched = append(s.searched, folder)
	entries := s.snapshot.Entries(folder)
	if slices.Contains(entries.Files, frontend.ConfigName) && !s.isDependency(folder) {
		covered = true
		*tsconfigs = append(*tsconfigs, disk.Join(folder, frontend.ConfigName))
	}
	for _, name := range entries.Files {
		switch path := disk.Join(folder, name); {
		case strings.HasPrefix(name, "."):
		case !covered && s.snapshot.Checked(path) != path:
			*loose = append(*loose, s.snapshot.Checked(path))
		case frontend.IsComponent(name), !covered && frontend.IsSkipped(name):
			s.others = append(s.others, path)
		case !covered && frontend.IsTypeScript(name) && (!frontend.IsDeclaration(name) || s.holdsCode(path)):
			*loose = append(*loose, path)
		}
	}
	for _, name := range entries.Directories {
		if _, link := entries.Symlinks[name]; !link && name != "node_modules" && !strings.HasPrefix(name, ".") {
			s.search(disk.Join(folder, name), covered, tsconfigs, loose)
		}
	}
}

// verified returns the targets that get a verdict, sorted by path, each with its unit.
func (s *selection) verified() ([]*target, error) {
	var targets []*target
	for _, path := range slices.Sorted(maps.Keys(s.targets)) {
		if s.targets[path].Included {
			targets = append(targets, s.targets[path])
		}
	}
	s.place(targets)
	for _, t := range targets {
		if t.unit == nil {
			return nil, fmt.Errorf("TypeScript cannot load %s", native(t.path))
		}
	}
	return targets, nil
}

// skipped lists the files that would get a verdict if rsc could read them.
func (s *selection) skipped(targets []*target) []string {
	paths := slices.Clone(s.others)
	for _, t := range targets {
		paths = append(paths, t.unit.index.Source(t.path).Skipped...)
	}
	slices.Sort(paths)
	return mapped(slices.DeleteFunc(slices.Compact(paths), func(path string) bool {
		// Under a broken rsc.yaml, nothing says that the file is excluded.
		t := &target{path: path}
		return s.snapshot.Kind(path) != disk.File || s.targets[s.snapshot.Checked(path)] != nil || s.configure(t) == nil && !t.Included
	}), native)
}

// addImports adds all that the files import, directly or not, following each file in its own program.
func (s *selection) addImports() error {
	followed := map[*target]bool{}
	for {
		targets, err := s.verified()
		if err != nil {
			return err
		}
		roots := map[*unit][]string{}
		for _, t := range targets {
			if !followed[t] {
				followed[t], roots[t.unit] = true, append(roots[t.unit], t.path)
			}
		}
		if len(roots) == 0 {
			return nil
		}
		var reached []string
		for u, paths := range roots {
			reached = append(reached, u.index.Imported(paths)...)
		}
		slices.Sort(reached)
		if err := s.addReached(reached, slices.Collect(maps.Keys(roots))); err != nil {
			return err
		}
	}
}

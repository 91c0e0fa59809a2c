package checker

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/checker/internal/frontend"
	"github.com/rsc-verify/rsc/checker/internal/importers"
	"github.com/rsc-verify/rsc/checker/internal/judge"
	"github.com/rsc-verify/rsc/checker/internal/world"
)

// whole is a unit's program as a closed world, in one view.
type whole struct {
	// sum covers all that the world is made from, so that a verdict can be found to hold without making it.
	sum digest.Sum
	// modules says of each verified file whether it is public, and unseen lists the program's other sources.
	modules map[string]bool
	unseen  []string
	// homes holds the unit whose census stands for a file, if that is another.
	homes map[string]*unit
	found *importers.Found

	mutex sync.Mutex
	made  bool
	world *world.World
}

// whole returns nil for a target whose rsc.yaml does not set `public`.
func (v *view) whole(t *target) *whole {
	if t.root == "" {
		return nil
	}
	return v.wholes.Get(t.unit, func() *whole { return v.survey(t.unit) })
}

// survey sorts a unit's files by what rsc.yaml says of them, and finds who else imports them.
func (v *view) survey(u *unit) *whole {
	w := &whole{modules: map[string]bool{}, homes: v.homes(u)}
	roots, sorting, contents := map[string]bool{}, digest.New(), digest.New()
	var also []string
	for i := range u.index.Sources {
		source := &u.index.Sources[i]
		t := &target{path: source.Path}
		switch {
		case source.BuiltIn() || frontend.IsDeclaration(t.path) && v.isDependency(t.path):
			continue
		case frontend.IsDeclaration(t.path):
			also = append(also, t.path)
		case v.configure(t) == nil && t.Included && frontend.IsTypeScript(t.path):
			w.modules[t.path], roots[t.root] = t.public, true
		default:
			w.unseen, also = append(w.unseen, t.path), append(also, t.path)
		}
		public, verified := w.modules[t.path]
		if home := w.homes[t.path]; home != nil {
			source = home.index.Source(t.path)
		}
		sorting.Add(t.path, fmt.Sprint(public, verified), t.root)
		contents.Add(disk.Relative(u.project.Dir, t.path), fmt.Sprint(public, verified), string(source.Text), string(source.View), string(source.Surroundings))
	}
	delete(roots, "")
	w.found = v.importersOf(u, digest.Of("importers", string(u.key), string(sorting.Sum())), importers.Search{Roots: slices.Sorted(maps.Keys(roots)), Also: also, Modules: w.modules})
	for _, module := range slices.Sorted(maps.Keys(w.found.Taken)) {
		contents.Add(disk.Relative(u.project.Dir, module), fmt.Sprintf("%q", w.found.Taken[module]))
	}
	w.sum = contents.Sum()
	return w
}

// homes finds the files of a unit's program that another project judges, so that a monorepo takes each file's census once.
// That project must lead each import to the same file.
func (v *view) homes(u *unit) map[string]*unit {
	homes, agrees := map[string]*unit{}, map[*unit]bool{u: false}
	if v.isSubstituted {
		return homes
	}
	for _, source := range u.index.Sources {
		if source.BuiltIn() || !frontend.IsTypeScript(source.Path) || frontend.IsDeclaration(source.Path) || v.isDependency(source.Path) {
			continue
		}
		t, err := v.target(source.Path)
		if err != nil || t.project.Path == u.project.Path || !t.project.Lists(t.path) {
			continue
		}
		v.place([]*target{t})
		if _, known := agrees[t.unit]; !known {
			agrees[t.unit] = t.unit != nil && t.unit.index.LinksLike(u.index)
		}
		if agrees[t.unit] {
			homes[t.path] = t.unit
		}
	}
	return homes
}

// importersOf runs a search, unless one with the same key still stands.
func (v *view) importersOf(u *unit, key digest.Sum, search importers.Search) *importers.Found {
	remembered, _ := v.searches.Load(key)
	found, _ := remembered.(*importers.Found)
	if stored := new(importers.Found); found == nil && v.fetch(key, stored) {
		found = stored
	}
	if found == nil || !found.Holds(v.snapshot) {
		search.Files = v.snapshot.Record()
		search.Resolve = v.resolverFor(search.Files, u.project)
		found = search.Run()
		v.store(key, found)
	}
	if !v.trial {
		v.searches.Store(key, found)
	}
	return found
}

// resolverFor resolves an import both under a project and under the tsconfig.json that is nearest to the importer.
func (v *view) resolverFor(files *disk.Recorder, project *frontend.Project) func(importer, specifier string) []string {
	own, others := project.ModuleResolver(files), map[string]func(importer, specifier string) []string{}
	return func(importer, specifier string) []string {
		var looked []string
		path := v.nearest(importer, frontend.ConfigName, &looked)
		if _, known := others[path]; !known && path != "" && path != project.Path {
			if others[path] = nil; files.FileExists(path) {
				if other, err := v.projects.At(path); err == nil {
					configs, _ := other.Watched()
					for _, config := range configs {
						files.Read(config)
					}
					others[path] = other.ModuleResolver(files)
				}
			}
		}
		if other := others[path]; other != nil {
			return append(own(importer, specifier), other(importer, specifier)...)
		}
		return own(importer, specifier)
	}
}

// world joins the facts of all of a unit's files. It returns nil if those of one could not be taken.
func (v *view) world(ctx context.Context, u *unit, w *whole) (*world.World, error) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.made {
		return w.world, nil
	}
	modules := slices.Sorted(maps.Keys(w.modules))
	paths := slices.Concat(modules, w.unseen)
	censuses := make([]*judge.Census, len(paths))
	home := func(i int) *unit { return cmp.Or(w.homes[paths[i]], u) }
	// Going program by program keeps few type checkers alive at once.
	order := make([]int, len(paths))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(home(a).key, home(b).key) })
	var isIncomplete atomic.Bool
	err := inParallel(ctx, v.options.Workers, len(paths), func(i int) (err error) {
		if i = order[i]; isIncomplete.Load() {
			return nil
		}
		if censuses[i], err = v.census(ctx, home(i), paths[i], i < len(modules)); err == nil && censuses[i].Facts == nil {
			isIncomplete.Store(true)
		}
		return err
	})
	if w.made = err == nil; !w.made || isIncomplete.Load() {
		return nil, err
	}
	files := map[string]*world.Facts{}
	var taken, public []world.Claim
	take := func(path, name string) {
		taken = append(taken, world.Claim{Status: world.Taken, ID: disk.Relative(u.project.Dir, path), Name: name})
	}
	for i, path := range paths {
		facts := censuses[i].Facts
		if dir := home(i).project.Dir; dir != u.project.Dir {
			facts = facts.Moved(func(file string) string { return disk.Relative(u.project.Dir, disk.Join(dir, file)) })
		}
		if files[disk.Relative(u.project.Dir, path)] = facts; w.modules[path] {
			public = append(public, world.Claim{Status: world.Taken, ID: disk.Relative(u.project.Dir, path)})
		}
		for _, name := range w.found.Taken[path] {
			take(path, name)
		}
		for _, pattern := range censuses[i].Facts.Patterns {
			for _, module := range importers.Matching(modules, path, pattern) {
				take(module, "")
			}
		}
		for _, specifier := range censuses[i].Facts.Required {
			for _, module := range importers.Named(modules, path, specifier) {
				take(module, "")
			}
		}
	}
	name := censusName{unit: digest.Of(u.project.Name()), substituted: v.isSubstituted}
	remembered, _ := v.records.Load(name)
	earlier, _ := remembered.(*world.World)
	if w.world = world.Join(world.Parts{Files: files, Public: public, Taken: taken}, earlier); !v.trial {
		v.records.Store(name, w.world)
	}
	return w.world, nil
}

type censusName struct {
	unit        digest.Sum
	path        string
	substituted bool
}

// census finds a file's census in memory or on disk, or else takes it.
func (v *view) census(ctx context.Context, u *unit, path string, verified bool) (*judge.Census, error) {
	source, name := u.index.Source(path), censusName{digest.Of(u.project.Name()), path, v.isSubstituted}
	key := digest.Of("census", v.tools, string(source.Text), string(source.View), string(source.Surroundings), fmt.Sprint(verified, u.index.Annotated))
	remembered, _ := v.records.Load(name)
	census, _ := remembered.(*judge.Census)
	if census.Holds(key, u.index, v.snapshot, u.project.Dir) {
		return census, nil
	}
	if census = new(judge.Census); !v.fetch(key, census) || !census.Holds(key, u.index, v.snapshot, u.project.Dir) {
		var err error
		census, err = judge.Do(ctx, v.pool, u.program(), u.index, path, func(j *judge.Judge) *judge.Census { return j.Census(path, verified) })
		if err != nil {
			return nil, err
		}
		census.Key = key
		v.store(key, census)
	}
	if !v.trial {
		v.records.Store(name, census)
	}
	return census, nil
}

// worldOf returns the world that a target is judged in, or nil, and the sum of all that it is made from.
func (v *view) worldOf(ctx context.Context, t *target) (*world.World, digest.Sum, error) {
	w := v.whole(t)
	if w == nil {
		return nil, "", nil
	}
	closed, err := v.world(ctx, t.unit, w)
	return closed, w.sum, err
}

// Counts reports whether the verdicts allow for one file importing another. They do unless the imported one
// has an export that `public` keeps private, and the importer is neither verified with it nor found beside it.
func (s *Session) Counts(ctx context.Context, importer, module string) (bool, error) {
	v := s.view()
	t, err := v.target(s.absolute(module))
	if err != nil || t.public || !t.Included {
		return true, err
	}
	if v.place([]*target{t}); t.unit == nil {
		return false, nil
	}
	w, importer := v.whole(t), s.absolute(importer)
	if _, verified := w.modules[importer]; verified || slices.Contains(w.found.Importers[t.path], importer) {
		return true, nil
	}
	closed, err := v.world(ctx, t.unit, w)
	return closed == nil || closed.IsOpen(disk.Relative(t.unit.project.Dir, t.path)), err
}

// agrees reports whether the world still gives the answers that a record rests on.
func (v *view) agrees(ctx context.Context, t *target, record *judge.Record) bool {
	w := v.whole(t)
	if w == nil || record.World == w.sum {
		return true
	}
	closed, err := v.world(ctx, t.unit, w)
	return err == nil && closed != nil && closed.Sum(record.Questions) == record.Answers
}

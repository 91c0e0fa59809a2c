package checker

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	tschecker "github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/checker/internal/frontend"
	"github.com/rsc-verify/rsc/checker/internal/judge"
	"github.com/rsc-verify/rsc/checker/internal/substitute"
	"github.com/rsc-verify/rsc/checker/internal/timing"
	"github.com/rsc-verify/rsc/internal/tuning/expect"
)

// keepUnusedViews is how many changes a unit outlives unused. An editor makes one change for each keystroke.
const keepUnusedViews = 64

// unit is a program that is loaded only if some verdict on it is not already known.
// It passes from view to view for as long as nothing that it read has changed.
type unit struct {
	project *frontend.Project
	extra   []string
	// key covers the configuration, the root files and the build's options. The index's probes and resolutions cover the rest.
	key     digest.Sum
	index   *frontend.Index
	program func() *frontend.Program
	watched func() (files, folders []string)
	// lastView is guarded by the session's mutex.
	lastView int
}

// judges reports whether the unit can give the file's verdict.
func (u *unit) judges(path string) bool {
	source := u.index.Source(path)
	return source != nil && !source.Foreign
}

// unit returns the program of a project, with any extra root files.
func (v *view) unit(project *frontend.Project, extra []string) *unit {
	name := fmt.Sprint(project.Name(), "\x00", v.isSubstituted, "\x00", strings.Join(extra, "\x00"))
	return v.loaded.Get(name, func() *unit {
		key := digest.Of("index", v.tools, string(project.Sum()), name, v.buildKey())
		v.mutex.Lock()
		u := v.units[name]
		v.mutex.Unlock()
		if u == nil || u.key != key || !v.confirms(u.index) {
			u = v.newUnit(project, extra, key, u)
		}
		if !v.trial {
			v.mutex.Lock()
			defer v.mutex.Unlock()
			u.lastView, v.units[name] = v.number, u
		}
		return u
	})
}

// unitsOf finds the units of some projects, on all workers.
func (v *view) unitsOf(projects []*frontend.Project) []*unit {
	units := make([]*unit, len(projects))
	_ = inParallel(context.Background(), v.options.Workers, len(projects), func(i int) error {
		units[i] = v.unit(projects[i], nil)
		return nil
	})
	return units
}

func (v *view) buildKey() string {
	if build := v.options.Build; build != nil {
		return fmt.Sprintf("%q %t %#v", build.ID, build.Resolve != nil, build.Substitutions)
	}
	return ""
}

func (v *view) confirms(index *frontend.Index) bool {
	defer v.clock.Start(timing.Cache)()
	v.resolver.Recall(index.Resolutions)
	return v.snapshot.Confirms(index.Probes) && v.resolver.Confirms(index.Resolutions)
}

// newUnit tries the stored index only if there is no earlier unit. Later, the files are parsed already.
func (v *view) newUnit(project *frontend.Project, extra []string, key digest.Sum, earlier *unit) *unit {
	// The unit outlives the view, so it must not hold on to it.
	session, snapshot, resolver := v.Session, v.snapshot, v.resolver
	u := &unit{project: project, extra: extra, key: key, index: &frontend.Index{}}
	u.program = sync.OnceValue(func() *frontend.Program {
		defer session.clock.Start(timing.Loading)()
		expect.Program()
		return frontend.Load(snapshot, &session.parser, project, extra, resolver)
	})
	u.watched = sync.OnceValues(func() (files, folders []string) { return disk.Watched(u.index.Probes) })
	if earlier == nil && v.fetch(key, u.index) && v.confirms(u.index) {
		return u
	}
	var version *frontend.Version
	// A trial checks one file, so it gains nothing from sparing the importers.
	if earlier != nil && !v.trial {
		version = &frontend.Version{Index: earlier.index, Program: earlier.program}
	}
	program := u.program()
	stop := v.clock.Start(timing.Loading)
	u.index = judge.Index(program, version)
	if v.options.Build != nil && !v.isSubstituted {
		u.index.Changes = substitute.Find(substitute.Input{
			Program: program.Program, Substitutions: v.options.Build.Substitutions, Annotated: u.index.Annotated,
			Types: sync.OnceValue(func() *tschecker.Checker { return program.NewTypes().Checker }),
		})
	}
	stop()
	v.store(key, u.index)
	return u
}

func (v *view) fetch(key digest.Sum, value any) bool {
	defer v.clock.Start(timing.Cache)()
	return v.cache.Get(key, value)
}

// store leaves out what comes from unsaved text, which would only push useful entries out.
func (v *view) store(key digest.Sum, value any) {
	if !v.snapshot.HasOverlays() {
		defer v.clock.Start(timing.Cache)()
		v.cache.Put(key, value)
	}
}

// forgetUnusedUnits needs the mutex held.
func (s *Session) forgetUnusedUnits() {
	for name, u := range s.units {
		if s.current.number-u.lastView > keepUnusedViews {
			delete(s.units, name)
		}
	}
}

// place finds the unit of each target that has none.
func (v *view) place(targets []*target) {
	var projects []*frontend.Project
	unlisted := map[*frontend.Project][]*target{}
	for _, t := range targets {
		if t.unit != nil {
			continue
		}
		if build := v.options.Build; build != nil && build.Dialect != nil {
			t.project = t.project.In(build.Dialect(native(t.path), t.project.Dialect()))
		}
		if !t.project.Empty() {
			if main := v.unit(t.project, nil); main.judges(t.path) {
				t.unit = main
				continue
			}
		}
		if unlisted[t.project] == nil {
			projects = append(projects, t.project)
		}
		unlisted[t.project] = append(unlisted[t.project], t)
	}
	if len(projects) == 0 {
		return
	}
	// One caller at a time, so that a bundler's many loads share the program of the entry point.
	v.extrasMutex.Lock()
	defer v.extrasMutex.Unlock()
	for _, project := range projects {
		v.placeUnlisted(project, unlisted[project])
	}
}

// placeUnlisted loads files that their project does not list in as few programs as keep their globals apart.
func (v *view) placeUnlisted(project *frontend.Project, targets []*target) {
	pending := func() []*target {
		return slices.DeleteFunc(slices.Clone(targets), func(t *target) bool {
			for _, u := range v.extras {
				if t.unit == nil && u.project.Name() == project.Name() && u.judges(t.path) {
					t.unit = u
				}
			}
			return t.unit != nil
		})
	}
	if targets = pending(); len(targets) == 0 {
		return
	}
	u := v.unit(project, mapped(targets, func(t *target) string { return t.path }))
	v.extras = append(v.extras, u)
	switch rest := pending(); {
	case len(rest) < len(targets):
		v.placeUnlisted(project, rest)
	case len(rest) > 1:
		v.placeUnlisted(project, rest[:len(rest)/2])
		v.placeUnlisted(project, rest[len(rest)/2:])
	}
}

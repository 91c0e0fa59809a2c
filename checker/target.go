package checker

import (
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/baseline"
	"github.com/rsc-verify/rsc/checker/internal/component"
	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/checker/internal/frontend"
	"github.com/rsc-verify/rsc/checker/internal/timing"
	"github.com/rsc-verify/rsc/configs"
)

// Settings says how a file is treated.
type Settings struct {
	// Verify is false for a file that is not TypeScript, is excluded, or is a dependency that is not included.
	Verify bool
	// Erase is rsc.yaml's `erase`.
	Erase bool
	// CheckUnproven says that rsc.yaml's `unproven` is `check`.
	CheckUnproven bool
	// Public says that unseen code may import it.
	Public bool
	// TSConfig is the path of the tsconfig.json that the file is judged under, or empty.
	TSConfig string
	// Inputs lists the files that these settings come from, and those that would count if they existed.
	Inputs []string
}

// Settings reports how a file is treated. It loads a program only if two projects may claim the file.
// With an error, Inputs is still set.
func (s *Session) Settings(path string) (Settings, error) {
	v := s.view()
	t, err := v.target(v.snapshot.Checked(s.absolute(path)))
	settings := Settings{Inputs: mapped(t.inputs(), native)}
	if err != nil {
		return settings, err
	}
	settings.Verify, settings.Erase, settings.Public, settings.TSConfig = t.Included, t.Erase, t.public, native(t.project.Path)
	settings.CheckUnproven = t.CheckUnproven
	return settings, nil
}

// target is a file, with all that is known of it before a program is loaded.
type target struct {
	path string
	configs.Settings
	// family is the tsconfig.json that was found for it, and project is the member of its family that the file belongs to.
	family, project *frontend.Project
	baselinePath    string
	// root is the folder whose rsc.yaml sets `public`, or empty. Without one, every module is public.
	root   string
	public bool
	// contracts holds the files that its rsc.yaml names.
	contracts []frontend.ContractFile
	// configProblems holds the warnings about its rsc.yaml.
	configProblems []frontend.Problem
	// looked lists the paths at which configuration was looked for.
	looked []string
	// unit is the program that the file is judged in, once that is known.
	unit *unit
}

func (t *target) inputs() []string {
	if t.family == nil {
		return t.looked
	}
	files, _ := t.family.Watched()
	return slices.Concat(t.looked, files)
}

// target returns a target even with an error, so that a watcher can wait for the cause to change.
func (v *view) target(path string) (*target, error) {
	defer v.clock.Start(timing.Configuration)()
	t := &target{path: path, family: v.projects.Loose}
	t.baselinePath = v.nearest(path, baseline.FileName, &t.looked)

	if err := v.configure(t); err != nil {
		return t, err
	}
	t.Included = t.Included && frontend.IsTypeScript(path)
	// A framework's own plugin compiles a component, from the text as it is written.
	t.Erase = t.Erase && !component.IsScript(path)

	tsconfig := v.options.TSConfig
	if tsconfig == "" {
		tsconfig = v.nearest(path, frontend.ConfigName, &t.looked)
	} else {
		tsconfig = v.spelledLike(tsconfig, path)
	}
	if tsconfig != "" {
		family, err := v.projects.At(tsconfig)
		if err != nil {
			t.looked = append(t.looked, tsconfig)
			return t, err
		}
		t.family = family
	}
	t.project = memberFor(t.family, path).With(t.contracts)
	if v.options.TSConfig == "" && tsconfig != "" && frontend.IsTypeScript(path) && !t.project.Lists(path) {
		v.moveOutwards(t)
	}
	return t, nil
}

// moveOutwards gives a file that its nearest project neither lists nor imports to the nearest one further out that lists it.
// A package's tests, say, are often left to the tsconfig.json at the root of the repository.
func (v *view) moveOutwards(t *target) {
	for inner := t.family; inner.Dir != disk.Parent(inner.Dir); {
		path := v.nearest(inner.Dir, frontend.ConfigName, &t.looked)
		if path == "" {
			return
		}
		outer, err := v.projects.At(path)
		if err != nil {
			return // Checking its own folder reports that.
		}
		if member := memberFor(outer, t.path); member.Lists(t.path) {
			if t.project.Empty() || !v.unit(t.project, nil).judges(t.path) {
				t.looked, t.family, t.project = t.inputs(), outer, member.With(t.contracts)
			}
			return
		}
		files, _ := outer.Watched()
		t.looked, inner = append(t.looked, files...), outer
	}
}

// memberFor picks the project that lists a file, a referenced one first. An unlisted file goes to the
// nearest tsconfig.json itself, unless that only holds references and so has no options worth using.
func memberFor(nearest *frontend.Project, path string) *frontend.Project {
	family := nearest.Family()
	if i := slices.IndexFunc(family, func(p *frontend.Project) bool { return p.Lists(path) }); i >= 0 {
		return family[i]
	}
	for _, member := range family {
		if _, inside := disk.Below(member.Dir, path); inside && nearest.Empty() && !member.Empty() {
			return member
		}
	}
	return nearest
}

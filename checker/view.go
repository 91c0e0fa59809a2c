package checker

import (
	"fmt"
	"slices"
	"strings"
	"sync"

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

// view is the session at one moment: a snapshot, and all that has been worked out from it.
type view struct {
	*Session
	snapshot *disk.Snapshot
	// number counts the views before this one.
	number int
	// trial marks the view of a proposed fix, which must leave no trace in the session.
	trial bool
	// isSubstituted marks a view of the files with the build's changes, and substitutions holds those views.
	isSubstituted bool
	substitutions disk.Memo[*unit, *view]
	// resolver is nil unless a build resolves the imports.
	resolver *frontend.Resolver

	projects  *frontend.Projects
	configs   disk.Memo[string, loadedConfig]
	baselines disk.Memo[string, loadedBaseline]
	lines     disk.Memo[string, *lines]
	loaded    disk.Memo[string, *unit]
	wholes    disk.Memo[*unit, *whole]
	// extras holds the units that were loaded for files that no tsconfig.json lists.
	extras      []*unit
	extrasMutex sync.Mutex
}

func (s *Session) newView(snapshot *disk.Snapshot) *view {
	return &view{Session: s, snapshot: snapshot, projects: frontend.NewProjects(snapshot, s.options.Dir), resolver: frontend.NewResolver(s.options.Build)}
}

func (v *view) read(path string) (string, error) {
	content := v.snapshot.Read(path)
	if content.Err != nil {
		return "", fmt.Errorf("cannot read %s: %w", native(path), content.Err)
	}
	return content.Text, nil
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

// spelledLike resolves the links in an option's path if the file's path has them resolved, as bundlers give it.
func (v *view) spelledLike(option, file string) string {
	dir := disk.Parent(option)
	if _, inside := disk.Below(dir, file); !inside {
		resolved := v.snapshot.RealPath(dir)
		if _, inside := disk.Below(resolved, file); inside {
			return disk.Join(resolved, disk.Relative(dir, option))
		}
	}
	return option
}

// isDependency reports whether a path lies in a node_modules folder that Options.Dir does not lie in too.
func (v *view) isDependency(path string) bool {
	return strings.Contains(path+"/", "/node_modules/") && strings.Contains("/"+disk.Relative(v.options.Dir, path)+"/", "/node_modules/")
}

// nearest finds a file by walking up from a path, and notes where it looked. A dependency's own
// configuration is passed over, as esbuild does.
func (v *view) nearest(path, name string, looked *[]string) string {
	for dir := disk.Parent(path); ; dir = disk.Parent(dir) {
		if !v.isDependency(dir) {
			candidate := strings.TrimSuffix(dir, "/") + "/" + name
			if *looked = append(*looked, candidate); v.snapshot.Kind(candidate) == disk.File {
				return candidate
			}
		}
		if dir == disk.Parent(dir) {
			return ""
		}
	}
}

func mapped[From, To any](items []From, convert func(From) To) []To {
	if items == nil {
		return nil
	}
	result := make([]To, len(items))
	for i, item := range items {
		result[i] = convert(item)
	}
	return result
}

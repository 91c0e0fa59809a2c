package checker

import (
	"fmt"
	"strings"
	"sync"

	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/checker/internal/frontend"
	"github.com/rsc-verify/rsc/checker/internal/lines"
)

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
	lines     disk.Memo[string, *lines.Table]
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

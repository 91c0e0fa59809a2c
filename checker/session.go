// Package checker verifies TypeScript projects.
//
// Open a Session and call Check. A session judges each file under its own nearest tsconfig.json and
// rsc.yaml, remembers verdicts in memory and on disk, and checks again only what a change can affect.
package checker

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"time"

	"github.com/rsc-verify/rsc/checker/internal/cache"
	"github.com/rsc-verify/rsc/checker/internal/component"
	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/checker/internal/frontend"
	"github.com/rsc-verify/rsc/checker/internal/judge"
	"github.com/rsc-verify/rsc/checker/internal/smt"
	"github.com/rsc-verify/rsc/checker/internal/timing"
	"github.com/rsc-verify/rsc/configs"
	"github.com/rsc-verify/rsc/internal/bundler"
)

// Options configures a Session. The zero value checks the working directory.
type Options struct {
	// Dir is what relative paths are relative to. The default is the working directory.
	Dir string
	// TSConfig, if set, replaces each file's nearest tsconfig.json. It may name the file's folder.
	TSConfig string
	// Config, if set, replaces each file's nearest rsc.yaml.
	Config string
	// Preset, if set, replaces the preset of every rsc.yaml.
	Preset string
	// Unproven, if set to "error" or "check", replaces that key of every rsc.yaml.
	Unproven string
	// Audit gives proven sites run-time checks too.
	Audit bool
	// Detail adds counterexamples to findings, which costs extra solver work.
	Detail bool
	// All lists the findings that are only hints, too.
	All bool
	// NoCache neither reads nor writes the cache on disk.
	NoCache bool
	// Workers is how many files are checked at once. The default is the number of processors.
	Workers int
	// Progress, if set, is called after each file of a Check, by one goroutine at a time.
	Progress func(done, total int)
	// Build is for rsc's own plugins. It makes the verdicts about the program as that build bundles it.
	Build *bundler.Build
}

// Session checks files and remembers the verdicts. It sees each file as it was when first read, until
// Refresh. It is safe for concurrent use: a call works on the files as they were when it started.
type Session struct {
	// options has absolute paths with forward slashes, as all paths within the package are.
	options Options
	// tools identifies rsc and the solver.
	tools  string
	cache  *cache.Cache
	pool   *judge.Pool
	parser frontend.Parser
	clock  timing.Clock
	// records holds the latest *judge.Record of each recordName, and *judge.Census of each censusName.
	// A censusName with no path has its unit's *world.World.
	records sync.Map
	// searches holds the latest *importers.Found of each key.
	searches sync.Map

	mutex   sync.Mutex
	current *view
	// units holds the latest unit of each name.
	units map[string]*unit
}

// Timing is the time that all workers together spent in one phase.
type Timing struct {
	Phase    string
	Duration time.Duration
}

// Open starts a session. It fails if an option is wrong or there is no solver.
func Open(options Options) (*Session, error) {
	if err := flagsOf(options).Validate(); err != nil {
		return nil, err
	}
	if options.Workers < 0 {
		return nil, fmt.Errorf("cannot check with %d workers", options.Workers)
	}
	options.Workers = cmp.Or(options.Workers, runtime.GOMAXPROCS(0))
	dir, err := filepath.Abs(options.Dir)
	if err != nil {
		return nil, err
	}
	options.Dir = disk.Join("", disk.FromNative(dir))
	s := &Session{options: options, units: map[string]*unit{}}
	if s.options.TSConfig, err = s.configFile(options.TSConfig, frontend.ConfigName); err != nil {
		return nil, err
	}
	if s.options.Config, err = s.configFile(options.Config, configs.FileName); err != nil {
		return nil, err
	}
	installation, err := smt.Find()
	if err != nil {
		return nil, err
	}
	s.pool = judge.NewPool(options.Workers, installation, &s.clock)
	// Verdicts of a binary that cannot be told from others must not be shared.
	if !options.NoCache && cache.Binary() != "" {
		s.cache, s.tools = cache.Default(), cache.Binary()+" "+installation.ID()
	}
	s.current = s.newView(disk.New())
	return s, nil
}

func flagsOf(options Options) configs.Flags {
	return configs.Flags{Preset: options.Preset, Unproven: options.Unproven}
}

// configFile resolves an option that names a file, or the folder in which it has its usual name.
func (s *Session) configFile(option, name string) (string, error) {
	if option == "" {
		return "", nil
	}
	path := s.absolute(option)
	if info, err := os.Stat(native(path)); err == nil && info.IsDir() {
		path = disk.Join(path, name)
	}
	if err := disk.New().Read(path).Err; err != nil {
		return "", fmt.Errorf("cannot read %s: %w", native(path), err)
	}
	return path, nil
}

func (s *Session) absolute(path string) string {
	return disk.Join(s.options.Dir, disk.FromNative(path))
}

// native spells a path for callers.
func native(path string) string { return disk.Native(component.Written(path)) }

func (s *Session) view() *view {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.current
}

func (s *Session) change(next func(*disk.Snapshot) *disk.Snapshot) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	previous := s.current
	s.current = s.newView(next(previous.snapshot))
	s.current.number = previous.number + 1
	s.forgetUnusedUnits()
}

// Refresh makes later calls see the disk as it is by then. It costs nothing until one is made.
func (s *Session) Refresh() { s.change((*disk.Snapshot).Refreshed) }

// SetOverlay makes text stand in for a file's contents. The file need not exist.
func (s *Session) SetOverlay(path, text string) {
	s.change(func(snapshot *disk.Snapshot) *disk.Snapshot { return snapshot.With(s.absolute(path), text) })
}

// ClearOverlay undoes SetOverlay.
func (s *Session) ClearOverlay(path string) {
	s.change(func(snapshot *disk.Snapshot) *disk.Snapshot { return snapshot.Without(s.absolute(path)) })
}

// Text returns the text that a file's verdict is about, as UTF-8 with no byte-order mark.
func (s *Session) Text(path string) (string, error) { return s.view().read(s.absolute(path)) }

// Timings reports where the time has gone since Open.
func (s *Session) Timings() []Timing {
	var timings []Timing
	for phase, duration := range s.clock.All {
		timings = append(timings, Timing{phase.String(), duration})
	}
	return timings
}

// Close ends the session's solvers.
func (s *Session) Close() error {
	s.pool.Close()
	return nil
}

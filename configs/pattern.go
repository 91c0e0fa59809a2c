package configs

import (
	"fmt"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// pattern is a glob, relative to the folder of the file that holds it.
type pattern struct {
	dir, glob string
	written   Pattern
}

// Pattern is a pattern as its file spells it.
type Pattern struct {
	Text, File string
	Line       int
	// Base is the path that it spells before any wildcard.
	Base string
	// Matches takes an absolute path.
	Matches func(path string) bool
}

// Include returns the patterns of `include` that choose among the project's own files.
func (c *Config) Include() []Pattern {
	return exported(slices.DeleteFunc(slices.Clone(c.include), pattern.namesDependency))
}

// Public returns the patterns of `public`, and the folder of the file that sets it. That folder holds all the code
// that may use the other modules. It is empty if `public` is not set, and every module is public.
func (c *Config) Public() (patterns []Pattern, root string) { return exported(c.public), c.root }

func exported(patterns []pattern) (result []Pattern) {
	for _, p := range patterns {
		base, _ := doublestar.SplitPattern(p.glob + "/**")
		p.written.Base, p.written.Matches = filepath.Join(p.dir, base), p.matches
		result = append(result, p.written)
	}
	return result
}

var windowsSeparator = regexp.MustCompile(`\\[\pL\pN_.*]`)

func newPattern(dir, glob string) (pattern, error) {
	switch {
	case strings.HasPrefix(glob, "!"):
		return pattern{}, fmt.Errorf("the pattern %q is negated; list what to leave out under exclude", glob)
	case windowsSeparator.MatchString(glob):
		return pattern{}, fmt.Errorf("the pattern %q has a backslash; separate folders with /", glob)
	case path.IsAbs(glob) || filepath.IsAbs(glob):
		return pattern{}, fmt.Errorf("the pattern %q is absolute; write it relative to this file", glob)
	case !doublestar.ValidatePattern(glob):
		return pattern{}, fmt.Errorf("the pattern %q has an unclosed bracket or brace", glob)
	}
	glob = path.Clean(glob)
	for glob == ".." || strings.HasPrefix(glob, "../") {
		dir, glob = filepath.Dir(dir), path.Clean("."+glob[2:])
	}
	if glob == "." {
		glob = "**"
	}
	return pattern{dir: dir, glob: glob}, nil
}

func (p pattern) namesDependency() bool {
	return slices.Contains(strings.Split(p.glob, "/"), "node_modules")
}

// matches reports whether the pattern names the file or a folder that holds it.
func (p pattern) matches(file string) bool {
	// Package managers hoist and nest: node_modules/x is that package wherever it lies.
	if strings.HasPrefix(p.glob, "node_modules/") {
		slashed := filepath.ToSlash(file)
		if at := strings.LastIndex(slashed, "/node_modules/"); at >= 0 && p.matchesRelative(slashed[at+1:]) {
			return true
		}
	}
	relative, err := filepath.Rel(p.dir, file)
	return err == nil && filepath.IsLocal(relative) && p.matchesRelative(filepath.ToSlash(relative))
}

func (p pattern) matchesRelative(file string) bool {
	// A folder may really be called [id].
	return strings.HasPrefix(file+"/", p.glob+"/") ||
		doublestar.MatchUnvalidated(p.glob, file) || doublestar.MatchUnvalidated(p.glob+"/**", file)
}

func matchesAny(patterns []pattern, file string) bool {
	return slices.ContainsFunc(patterns, func(p pattern) bool { return p.matches(file) })
}

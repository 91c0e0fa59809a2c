// Package configs reads rsc.yaml, and holds the presets, the ready-made configurations and the JSON schema.
package configs

import (
	"cmp"
	"embed"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/rsc-verify/rsc/internal/suggest"
)

// FileName is the name under which a configuration is looked for.
const FileName = "rsc.yaml"

// Severity says what becomes of a rule's findings.
type Severity string

// The severities.
const (
	Error Severity = "error"
	Warn  Severity = "warn"
	Off   Severity = "off"
	// Evidence makes an error of a finding that has evidence, and a hint of any other.
	Evidence Severity = "evidence"
)

// Settings is what a configuration says about one file.
type Settings struct {
	// Included is false for a file that `include` or `exclude` leaves out.
	Included bool
	// Rules has an entry for every rule.
	Rules map[string]Severity
	// CheckUnproven is `unproven: check`.
	CheckUnproven bool
	Erase         bool
}

// Config is an rsc.yaml with all that it extends. The zero value holds the defaults.
type Config struct {
	include, exclude []pattern
	// public is nil if every module is public.
	public []pattern
	// root is the folder of the file that sets public.
	root string
	// contracts also holds those of the files that it extends.
	contracts []ContractFile
	// layers apply to every file, and then overrides to the files that they match, each in order.
	layers, overrides []layer
}

// layer holds the settings that can differ from file to file. What is empty is left as it was.
type layer struct {
	files                   []pattern
	preset, unproven, erase string
	rules                   map[string]Severity
}

// Flags are choices made outside any file, which win over it. What is empty is not chosen.
type Flags struct {
	Preset   string
	Unproven string
}

const defaultPreset = "recommended"

var (
	//go:embed presets ready
	embedded embed.FS

	presetNames    = []string{"application", "casts", defaultPreset, "strict"}
	readyNames     = []string{"application", "library", "monorepo"}
	unprovenValues = []string{"error", "check"}
	severityValues = []string{string(Error), string(Warn), string(Off), string(Evidence)}
	ruleNames      = []string{
		"cast", "nonnull", "guard", "refinement", "bounds", "immutability", "init",
		"overload", "narrowing", "key", "variance", "any", "throws", "nan", "type", "annotation",
	}
)

var presets = sync.OnceValue(func() map[string]map[string]Severity {
	result := map[string]map[string]Severity{}
	for _, name := range presetNames {
		config, err := Load(name, func(string) (string, error) {
			data, err := embedded.ReadFile("presets/" + name + ".yaml")
			return string(data), err
		})
		if err != nil {
			panic(err)
		}
		result[name] = config.layers[0].rules
	}
	return result
})

// Ready returns the text of the configuration for an application, a library or a monorepo.
func Ready(kind string) ([]byte, error) {
	if !slices.Contains(readyNames, kind) {
		return nil, unknown("kind of project", kind, readyNames)
	}
	return embedded.ReadFile("ready/" + kind + ".yaml")
}

// Validate reports a choice that does not exist.
func (f Flags) Validate() error {
	if f.Preset != "" && !slices.Contains(presetNames, f.Preset) {
		return unknown("preset", f.Preset, presetNames)
	}
	if f.Unproven != "" && !slices.Contains(unprovenValues, f.Unproven) {
		return unknown("value of unproven", f.Unproven, unprovenValues)
	}
	return nil
}

// unknown is the error for a word that is none of the choices. It suggests the closest, or lists them all.
func unknown(what, word string, choices []string) error {
	hint := cmp.Or(suggest.Hint(word, choices), "; expected one of "+strings.Join(choices, ", "))
	return fmt.Errorf("unknown %s %q%s", what, word, hint)
}

// Load reads the configuration at an absolute path, and those that it extends, through read.
func Load(path string, read func(path string) (text string, err error)) (*Config, error) {
	text, err := read(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, err)
	}
	return load([]string{filepath.Clean(path)}, text, read)
}

// maxChain ends a cycle of `extends` that links disguise.
const maxChain = 32

// load reads the last file of a chain in which each extends the next.
func load(chain []string, text string, read func(string) (string, error)) (*Config, error) {
	path := chain[len(chain)-1]
	file, err := parse(path, text)
	if err != nil {
		return nil, err
	}
	config := &Config{}
	if file.extends != "" {
		base := filepath.Clean(file.extends)
		if !filepath.IsAbs(base) {
			base = filepath.Join(filepath.Dir(path), base)
		}
		if slices.Contains(chain, base) || len(chain) > maxChain {
			return nil, fmt.Errorf("%s:%d: extends goes in a circle: %s", path, file.extendsLine, strings.Join(append(chain, base), " -> "))
		}
		if text, err = read(base); err != nil {
			return nil, fmt.Errorf("%s:%d: cannot read %s: %w", path, file.extendsLine, base, err)
		}
		if config, err = load(append(chain, base), text, read); err != nil {
			return nil, err
		}
	}
	if file.include != nil {
		config.include = file.include
	}
	if file.exclude != nil {
		config.exclude = file.exclude
	}
	if file.public != nil {
		config.public, config.root = file.public, filepath.Dir(path)
	}
	config.contracts = append(config.contracts, file.contracts...)
	config.layers = append(config.layers, file.layer)
	config.overrides = append(config.overrides, file.overrides...)
	return config, nil
}

// For returns the settings of the file at an absolute path. A dependency is a file under node_modules.
// The flags must be valid.
func (c *Config) For(path string, dependency bool, flags Flags) Settings {
	settings := Settings{Included: c.includes(path, dependency) && !matchesAny(c.exclude, path), Erase: true}
	layers := append([]layer{{preset: defaultPreset}}, c.layers...)
	for _, override := range c.overrides {
		if matchesAny(override.files, path) {
			layers = append(layers, override)
		}
	}
	for _, layer := range append(layers, layer{unproven: flags.Unproven}) {
		if layer.preset != "" {
			settings.Rules = maps.Clone(presets()[cmp.Or(flags.Preset, layer.preset)])
		}
		maps.Copy(settings.Rules, layer.rules)
		if layer.unproven != "" {
			settings.CheckUnproven = layer.unproven == "check"
		}
		if layer.erase != "" {
			settings.Erase = layer.erase == "true"
		}
	}
	return settings
}

// includes keeps the patterns for dependencies apart, so that adding one never drops the project's own files.
func (c *Config) includes(path string, dependency bool) bool {
	narrowed := false
	for _, pattern := range c.include {
		if pattern.namesDependency() == dependency {
			if pattern.matches(path) {
				return true
			}
			narrowed = true
		}
	}
	return !narrowed && !dependency
}

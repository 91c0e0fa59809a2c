package configs

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"
)

// file is one rsc.yaml. Its lists are nil when it does not give them.
type file struct {
	layer
	extends          string
	extendsLine      int
	include, exclude []pattern
	public           []pattern
	contracts        []ContractFile
	overrides        []layer
}

var (
	layerKeys    = []string{"preset", "rules", "unproven", "erase"}
	fileKeys     = append([]string{"extends", "include", "exclude", "public", "contracts", "overrides"}, layerKeys...)
	overrideKeys = append([]string{"files"}, layerKeys...)
)

// parser keeps its first error, and goes on with empty values.
type parser struct {
	path string
	err  error
}

func parse(path, text string) (file, error) {
	root, err := document(path, text)
	if err != nil {
		return file{}, err
	}
	p := &parser{path: path}
	var result file
	p.mapping(root, "key", fileKeys, func(key string, value *yaml.Node) {
		switch key {
		case "extends":
			result.extends, result.extendsLine = p.text(value, "a path"), value.Line
		case "include":
			result.include = p.patterns(value)
		case "exclude":
			result.exclude = p.patterns(value)
		case "public":
			result.public = p.patterns(value)
		case "contracts":
			result.contracts = p.contractFiles(value)
		case "overrides":
			result.overrides = p.overrides(value)
		default:
			p.setting(&result.layer, key, value)
		}
	})
	return result, p.err
}

// document returns the text's one YAML document, or nil if it has none.
func document(path, text string) (*yaml.Node, error) {
	var root *yaml.Node
	decoder := yaml.NewDecoder(strings.NewReader(text))
	for {
		var next yaml.Node
		switch err := decoder.Decode(&next); {
		case errors.Is(err, io.EOF):
			return root, nil
		case err != nil:
			return nil, syntaxError(path, text, err)
		case isNull(next.Content[0]):
		case root != nil:
			return nil, fmt.Errorf("%s:%d: a second YAML document starts here; remove the ---", path, next.Line)
		default:
			root = next.Content[0]
		}
	}
}

var (
	tabIndented  = regexp.MustCompile(`^ *\t\s*[^\s#]`)
	unquotedGlob = regexp.MustCompile(`^[^#"']*[-:,\[]\s*\*[*./]`)
	oddSpace     = regexp.MustCompile(`^[^#"']*\x{A0}`)
	yamlPrefix   = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)
)

// syntaxError names the common causes itself, since the YAML library's words for them do not help.
func syntaxError(path, text string, err error) error {
	for i, line := range strings.Split(text, "\n") {
		switch {
		case !utf8.ValidString(line):
			return fmt.Errorf("%s:%d: this line is not UTF-8; save the file as UTF-8", path, i+1)
		case tabIndented.MatchString(line):
			return fmt.Errorf("%s:%d: YAML does not allow indenting with tabs; use spaces", path, i+1)
		case oddSpace.MatchString(line):
			return fmt.Errorf("%s:%d: this line has a no-break space; use a plain one", path, i+1)
		case unquotedGlob.MatchString(line):
			return fmt.Errorf("%s:%d: put a pattern that starts with * in quotes", path, i+1)
		}
	}
	message := err.Error()
	if match := yamlPrefix.FindStringSubmatch(message); match != nil {
		if message = message[len(match[0]):]; match[1] != "" {
			path += ":" + match[1]
		}
	}
	return fmt.Errorf("%s: invalid YAML: %s", path, message)
}

func (p *parser) fail(node *yaml.Node, err error) {
	if p.err == nil {
		p.err = fmt.Errorf("%s:%d: %w", p.path, node.Line, err)
	}
}

func isNull(node *yaml.Node) bool { return node == nil || node.Tag == "!!null" }

func resolved(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

func (p *parser) mapping(node *yaml.Node, what string, keys []string, visit func(key string, value *yaml.Node)) {
	if isNull(node) {
		return
	}
	if node.Kind != yaml.MappingNode {
		p.fail(node, fmt.Errorf("expected `%s: value` lines, with a space after the colon", what))
		return
	}
	seen := map[string]int{}
	for pair := range slices.Chunk(node.Content, 2) {
		key := p.choice(resolved(pair[0]), what, keys)
		if first, ok := seen[key]; ok {
			p.fail(pair[0], fmt.Errorf("%s is already set on line %d", key, first))
		}
		if seen[key] = pair[0].Line; p.err == nil {
			visit(key, resolved(pair[1]))
		}
	}
}

func (p *parser) text(node *yaml.Node, expected string) string {
	if node.Kind != yaml.ScalarNode || isNull(node) || node.Value == "" {
		p.fail(node, fmt.Errorf("expected %s", expected))
	}
	return node.Value
}

func (p *parser) choice(node *yaml.Node, what string, choices []string) string {
	value := p.text(node, "one of "+strings.Join(choices, ", "))
	if node.Tag == "!!bool" {
		value = strings.ToLower(value)
	}
	if !slices.Contains(choices, value) {
		p.fail(node, unknown(what, value, choices))
	}
	return value
}

func (p *parser) setting(layer *layer, key string, value *yaml.Node) {
	switch key {
	case "preset":
		layer.preset = p.choice(value, "preset", presetNames)
	case "unproven":
		layer.unproven = p.choice(value, "value of unproven", unprovenValues)
	case "erase":
		layer.erase = p.choice(value, "value of erase", []string{"true", "false"})
	case "rules":
		layer.rules = map[string]Severity{}
		p.mapping(value, "rule", ruleNames, func(rule string, severity *yaml.Node) {
			layer.rules[rule] = Severity(p.choice(severity, "severity", severityValues))
		})
	}
}

// patterns reads one pattern or a list of them.
func (p *parser) patterns(node *yaml.Node) []pattern {
	if isNull(node) {
		return nil
	}
	items := []*yaml.Node{node}
	if node.Kind == yaml.SequenceNode {
		items = node.Content
	}
	result := []pattern{}
	for _, item := range items {
		text := p.text(resolved(item), "a path or a pattern")
		pattern, err := newPattern(filepath.Dir(p.path), text)
		if err != nil {
			p.fail(item, err)
		}
		pattern.written = Pattern{Text: text, File: p.path, Line: item.Line}
		result = append(result, pattern)
	}
	return result
}

func (p *parser) overrides(node *yaml.Node) []layer {
	if !isNull(node) && node.Kind != yaml.SequenceNode {
		p.fail(node, errors.New("expected a list, each entry starting with `- files:`"))
	}
	var result []layer
	for _, item := range node.Content {
		var override layer
		p.mapping(resolved(item), "key", overrideKeys, func(key string, value *yaml.Node) {
			if key == "files" {
				override.files = p.patterns(value)
			} else {
				p.setting(&override, key, value)
			}
		})
		if len(override.files) == 0 {
			p.fail(item, errors.New("this override needs `files`"))
		}
		result = append(result, override)
	}
	return result
}

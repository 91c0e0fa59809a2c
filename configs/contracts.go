package configs

import (
	"path/filepath"

	"gopkg.in/yaml.v3"
)

// ContractFile is a file that `contracts` names.
type ContractFile struct {
	// Path is absolute.
	Path string
	// File and Line say where it is named.
	File string
	Line int
}

// Contracts returns the files of contracts, those of an extended configuration first.
func (c *Config) Contracts() []ContractFile { return c.contracts }

// contractFiles reads one path or a list of them.
func (p *parser) contractFiles(node *yaml.Node) (files []ContractFile) {
	items := []*yaml.Node{node}
	if isNull(node) || node.Kind == yaml.SequenceNode {
		items = node.Content
	}
	for _, item := range items {
		path := filepath.Clean(p.text(resolved(item), "the path of a file of contracts"))
		if !filepath.IsAbs(path) {
			path = filepath.Join(filepath.Dir(p.path), path)
		}
		files = append(files, ContractFile{path, p.path, item.Line})
	}
	return files
}

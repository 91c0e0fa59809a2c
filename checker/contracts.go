package checker

import (
	"fmt"

	"github.com/rsc-verify/rsc/checker/internal/frontend"
	"github.com/rsc-verify/rsc/checker/internal/judge"
)

// readContracts adds the files that a configuration names under `contracts`.
func (v *view) readContracts(loaded *loadedConfig) error {
	for _, named := range loaded.config.Contracts() {
		path := v.absolute(named.Path)
		loaded.files = append(loaded.files, path)
		text, err := v.read(path)
		if err != nil {
			return fmt.Errorf("%s:%d: %w", named.File, named.Line, err)
		}
		if err := judge.CheckContracts(text); err != nil {
			return fmt.Errorf("%s:%w", native(path), err)
		}
		loaded.contracts = append(loaded.contracts, frontend.ContractFile{Path: path, Text: text})
	}
	return nil
}

// configured returns a project with the contracts that the files beside its tsconfig.json have, as most of its files will.
func (v *view) configured(project *frontend.Project) *frontend.Project {
	t := &target{path: project.Path}
	_ = v.configure(t) // Its files report that.
	return project.With(t.contracts)
}

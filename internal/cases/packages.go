package cases

import (
	"fmt"
	"os"
	"path/filepath"
)

// LinkPackages lets the cases in a folder import React, zod and the tests' other packages. Root is the repository's.
func LinkPackages(root, dir string) error {
	modules, err := filepath.Abs(filepath.Join(root, "testdata", "packages", "node_modules"))
	if err != nil {
		return err
	}
	if _, err := os.Stat(modules); err != nil {
		return fmt.Errorf("%w; run `make test`, or `npm ci --ignore-scripts` in testdata/packages", err)
	}
	config, err := os.ReadFile(filepath.Join(root, "testdata", "libraries", "tsconfig.json"))
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(dir, "tsconfig.json"), config, 0o666); err != nil {
		return err
	}
	return os.Symlink(modules, filepath.Join(dir, "node_modules"))
}

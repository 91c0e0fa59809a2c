package docs_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rsc-verify/rsc/internal/cases"
)

// TestExamplesWithPackages judges the `tsx` blocks, which may import React, zod and valibot, under the strict preset.
func TestExamplesWithPackages(t *testing.T) {
	var all []cases.Case
	for _, name := range pageNames(t) {
		page, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, block := range fence.FindAllSubmatchIndex(page, -1) {
			if string(page[block[2]:block[3]]) == "tsx" {
				line := strings.Count(string(page[:block[0]]), "\n") + 1
				c := cases.Parse(fmt.Sprintf("%s-%d.tsx", filepath.Base(name), line), string(page[block[4]:block[5]]))
				c.Preset = "strict"
				all = append(all, c)
			}
		}
	}
	dir := t.TempDir()
	if err := cases.LinkPackages("..", dir); err != nil || len(all) == 0 {
		t.Fatal("no examples, or no packages:", err)
	}
	verdicts, err := cases.Check(t.Context(), dir, all)
	if err != nil {
		t.Fatal(err)
	}
	defer verdicts.Close()
	for _, c := range all {
		for _, problem := range c.Judge(verdicts.Findings[c.Name]) {
			t.Error(problem)
		}
	}
}

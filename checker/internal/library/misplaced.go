package library

import (
	"fmt"
	"maps"
	"slices"

	"github.com/rsc-verify/rsc/internal/suggest"
)

// Declared holds the names of the members that some declaration files have, under each owner.
type Declared map[string][]string

// Misplaced returns the entries that are listed under a wrong owner or name, given what each source declares. A program
// may load only a part of a package, so it is no fault that a member is not declared at all.
func (t *Table) Misplaced(declaredIn func(source string) Declared) (faults []Error) {
	type entry struct {
		clauses *Clauses
		name    string
	}
	// An entry under several sources or owners needs only one of them.
	settled, bySource := map[entry]bool{}, map[string]Declared{}
	for source, contracts := range t.contracts {
		declared := declaredIn(source)
		bySource[source] = declared
		for _, c := range contracts {
			// A source that this program lacks may be the one.
			if len(declared) == 0 || c.Name == "call" || c.Name == Wildcard && declared[c.Owner] != nil || slices.Contains(declared[c.Owner], c.Name) {
				settled[entry{c.Clauses, c.Name}] = true
			}
		}
	}
	for _, source := range slices.Sorted(maps.Keys(t.contracts)) {
		for _, c := range t.contracts[source] {
			if key := (entry{c.Clauses, c.Name}); !settled[key] {
				if hint := bySource[source].hint(c); hint != "" {
					settled[key], faults = true, append(faults, Error{c.Line, fmt.Sprintf("[%s] has no member %s, so this entry has no effect%s", c.Owner, c.Name, hint)})
				}
			}
		}
	}
	return faults
}

func (d Declared) hint(c *Contract) string {
	owners := slices.Sorted(maps.Keys(d))
	// A package's functions are often in files of their own, and have like names.
	isComplete := c.Owner != "exports" && c.Owner != "global"
	if hint := suggest.Hint(c.Name, d[c.Owner]); hint != "" && c.Name != Wildcard && isComplete {
		return hint
	}
	if hint := suggest.Hint(c.Owner, owners); hint != "" && d[c.Owner] == nil && isComplete {
		return hint
	}
	owners = slices.DeleteFunc(owners, func(owner string) bool { return c.Name == "new" || !slices.Contains(d[owner], c.Name) })
	if len(owners) == 0 {
		return ""
	}
	return fmt.Sprintf("; one is declared under %v", owners[:min(len(owners), 4)])
}

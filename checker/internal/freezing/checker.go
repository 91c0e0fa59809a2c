// Package freezing checks that nobody changes an object once Object.freeze, seal or preventExtensions has locked it.
//
// The type of the result says only some of that, and the references that were made before say none of it.
// So each such call is followed both ways (package escape): to what is done with its result, and to who else holds its argument.
package freezing

import "github.com/rsc-verify/rsc/checker/internal/finding"

// Checker adds its findings, which are of the rule `immutability`, to a pass.
type Checker struct{ *finding.Pass }

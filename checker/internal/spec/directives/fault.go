package directives

import "github.com/rsc-verify/rsc/checker/internal/spec/rtype"

// Fault is why an annotation is dropped.
type Fault struct {
	Message, Help string
	Origin        rtype.Origin
	// Inherited says that the mistake lies in a definition, where it is reported.
	Inherited bool
}

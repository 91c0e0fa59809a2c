package explain

import (
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
)

// describeUse says what a use needs of a site that could otherwise have been let fail.
func describeUse(use *obligations.Check) string {
	switch {
	case use.Problem == obligations.IsPresent && use.Strict:
		return code(use.Subject) + " is used here without a test for null and undefined"
	case use.Problem == obligations.IsPresent:
		return code(use.Subject) + " is used here without a test for undefined"
	case use.Problem == obligations.HasType:
		return code(use.Subject) + " is used here, before tests have shown its type"
	case use.Problem != obligations.HasKey:
		return "this call may not suit the function that was chosen"
	case use.Object != nil:
		return code(use.Object) + " may have other keys than its type lists"
	case use.Name == "":
		return code(use.Subject) + " may not be set yet"
	}
	return "`" + use.Name + "` may not be set yet here"
}

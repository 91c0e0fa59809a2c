package obligations

// The problems of the rules `throws` and `nan`. They are apart from the others, since no proof assumes one.
const (
	Admitted Problem = iota + 128 // the call At meets what its contract requires of Subject, or else of Object
	NonZero                       // the divisor Subject is not zero
	Parses                        // the text Subject spells a number
)

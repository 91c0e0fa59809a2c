package prelude

import _ "embed"

// Sources lists the library's members that give outside data or a result that can be missing, in the format that it describes.
//
//go:embed sources.txt
var Sources string

// Package expect lets the checker tell a command what is coming, without making any setting of the process itself.
package expect

// Program is called before a program is loaded. A command may replace it before it opens a session.
var Program = func() {}

//go:build !crashpoints

package storage

// crashPoint marks a step at which the fault tests kill the process. Here it compiles to nothing.
func crashPoint(string) {}

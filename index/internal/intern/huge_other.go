//go:build !linux

package intern

func preferHugePages[T byte | uint64](table []T) []T { return table }

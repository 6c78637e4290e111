package main

import (
	"os"
	"syscall"
)

func peakResident(process *os.ProcessState) int64 {
	return process.SysUsage().(*syscall.Rusage).Maxrss << 10
}

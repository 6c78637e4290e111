//go:build crashpoints

package storage

import "os"

// crashPoint kills the process if LDX_CRASH_AT names this step.
func crashPoint(step string) {
	if os.Getenv("LDX_CRASH_AT") != step {
		return
	}
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Kill() == nil {
		select {}
	}
}

//go:build crashpoints

package migrations

import (
	"context"
	"os"

	"github.com/ldx/ldx/storage"
)

// With LDX_EXTRA_FORMAT set, the fault tests' build has one more format, so there is a migration to kill.
func init() {
	if os.Getenv("LDX_EXTRA_FORMAT") == "" {
		return
	}
	steps = append(steps, func(_ context.Context, from *storage.Reader, to *storage.Draft) ([]byte, error) {
		return from.Head().Root, from.Blocks(to.Put)
	})
}

package text

import (
	"github.com/ldx/ldx/index"
	"github.com/ldx/ldx/ingest/internal/words"
)

// Stem returns the label that a load with these settings makes of a word: "theori" for "Theories". It
// stems stop words too, although no load keeps them.
func Stem(settings index.TextSettings, word string) string {
	return words.Stem(settings.Language, word)
}

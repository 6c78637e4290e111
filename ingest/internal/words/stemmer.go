package words

import (
	"slices"
	"strings"

	"github.com/ldx/ldx/index"
)

// cacheWords bounds the cache of stems. Text is Zipfian, so a cache that starts afresh soon hits again.
const cacheWords = 1 << 16

// Stemmer finds the labels of texts. It serves one goroutine at a time.
type Stemmer struct {
	// Paired is set once text in a script without spaces has been cut into pairs of characters.
	Paired bool

	language  language
	stopWords []string
	stems     map[string]string // "" for a stop word
}

// NewStemmer returns a stemmer for settings that came from [Defaults].
func NewStemmer(settings index.TextSettings) *Stemmer {
	l, _ := findLanguage(settings.Language)
	return &Stemmer{language: l, stopWords: settings.StopWords, stems: map[string]string{}}
}

// Append appends the stem of each word of text to labels, and the word to spellings. In mail, the marks
// of replies and forwards are stop words too.
func (s *Stemmer) Append(labels, spellings []string, text string, mail bool) (_, _ []string) {
	paired := split(fold(text), func(word string) {
		if mail && (word == "re" || word == "fw" || word == "fwd") {
			return
		}
		if stem := s.stem(word); stem != "" {
			labels, spellings = append(labels, stem), append(spellings, word)
		}
	})
	s.Paired = s.Paired || paired
	return labels, spellings
}

func (s *Stemmer) stem(word string) string {
	stem, cached := s.stems[word]
	if cached {
		return stem
	}
	if len(s.stems) == cacheWords {
		clear(s.stems)
	}
	word = strings.Clone(word) // or the cache would keep the whole text alive
	if _, stop := slices.BinarySearch(s.stopWords, word); !stop {
		stem = s.language.stemOf(word)
	}
	s.stems[word] = stem
	return stem
}

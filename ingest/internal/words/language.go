package words

import (
	"github.com/blevesearch/snowballstem"
	"github.com/blevesearch/snowballstem/arabic"
	"github.com/blevesearch/snowballstem/danish"
	"github.com/blevesearch/snowballstem/dutch"
	"github.com/blevesearch/snowballstem/english"
	"github.com/blevesearch/snowballstem/finnish"
	"github.com/blevesearch/snowballstem/french"
	"github.com/blevesearch/snowballstem/german"
	"github.com/blevesearch/snowballstem/hungarian"
	"github.com/blevesearch/snowballstem/irish"
	"github.com/blevesearch/snowballstem/italian"
	"github.com/blevesearch/snowballstem/norwegian"
	"github.com/blevesearch/snowballstem/portuguese"
	"github.com/blevesearch/snowballstem/romanian"
	"github.com/blevesearch/snowballstem/russian"
	"github.com/blevesearch/snowballstem/spanish"
	"github.com/blevesearch/snowballstem/swedish"
	"github.com/blevesearch/snowballstem/tamil"
	"github.com/blevesearch/snowballstem/turkish"
)

type language struct {
	name, code string
	stem       func(*snowballstem.Env) bool
	stopWords  string
}

var languages = [...]language{
	{"arabic", "ar", arabic.Stem, ""},
	{"danish", "da", danish.Stem, ""},
	{"dutch", "nl", dutch.Stem, dutchStopWords},
	{"english", "en", english.Stem, englishStopWords},
	{"finnish", "fi", finnish.Stem, ""},
	{"french", "fr", french.Stem, frenchStopWords},
	{"german", "de", german.Stem, germanStopWords},
	{"hungarian", "hu", hungarian.Stem, ""},
	{"irish", "ga", irish.Stem, ""},
	{"italian", "it", italian.Stem, italianStopWords},
	{"norwegian", "no", norwegian.Stem, ""},
	{"portuguese", "pt", portuguese.Stem, portugueseStopWords},
	{"romanian", "ro", romanian.Stem, ""},
	{"russian", "ru", russian.Stem, ""},
	{"spanish", "es", spanish.Stem, spanishStopWords},
	{"swedish", "sv", swedish.Stem, ""},
	{"tamil", "ta", tamil.Stem, ""},
	{"turkish", "tr", turkish.Stem, ""},
	{"none", "off", nil, englishStopWords},
}

func findLanguage(name string) (language, bool) {
	for _, l := range languages {
		if name == l.name || name == l.code {
			return l, true
		}
	}
	return language{}, false
}

// stemOf returns the stem of a folded word.
func (l language) stemOf(word string) string {
	if l.stem == nil {
		return word
	}
	env := snowballstem.NewEnv(word)
	l.stem(env)
	if env.Current() == "" {
		return word
	}
	return env.Current()
}

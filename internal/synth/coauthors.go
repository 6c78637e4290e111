package synth

import (
	"errors"
	"math"
	"slices"
	"strconv"
)

// Coauthors is a co-authorship network with skewed degrees and skewed title words.
//
// A paper has 2 to 6 authors, and one in a hundred 7 to 20, mostly from one research group. Half of
// its 4 to 10 words are the group's favourites and half follow a Zipf law. Each two authors of a paper
// make a row, so edges repeat.
type Coauthors struct {
	// Pairs ends the graph with the paper that reaches this many edge-label pairs, repeats included.
	Pairs uint64
	// Labels is the size of the vocabulary.
	Labels uint64
	Seed   uint64
}

const (
	groupSize       = 40
	pairsPerGroup   = 1500
	favouriteWords  = 30
	leastVocabulary = 100
)

// Check returns an error if the settings describe no graph.
func (c Coauthors) Check() error {
	if c.Labels < leastVocabulary {
		return errors.New("a co-authorship graph needs at least 100 labels")
	}
	return nil
}

// Generate passes each row to emit.
func (c Coauthors) Generate(emit Sink) error {
	if err := c.Check(); err != nil {
		return err
	}
	var (
		random       = splitMix(mix(c.Seed))
		groups       = max(2, c.Pairs/pairsPerGroup)
		busyGroup    = newZipf(groups)
		member       = newZipf(groupSize)
		commonWord   = newZipf(c.Labels)
		favourite    = newZipf(favouriteWords)
		group        uint64
		ids          []uint64
		names, words speller
	)
	drawAuthor := func() uint64 {
		home := group
		if random.below(5) == 0 {
			home = random.below(groups)
		}
		return home*groupSize + member.draw(&random)
	}
	drawWord := func() uint64 {
		if random.below(2) == 1 {
			return commonWord.draw(&random)
		}
		return mix(group<<8|favourite.draw(&random)) % c.Labels
	}
	for written := uint64(0); written < c.Pairs; {
		if random.below(4) == 0 {
			group = busyGroup.draw(&random)
		} else {
			group = random.below(groups)
		}
		ids = drawDistinct(ids[:0], drawAuthorCount(&random), drawAuthor)
		authors := names.spell(ids, appendAuthor)
		ids = drawDistinct(ids[:0], 4+random.below(7), drawWord)
		title := words.spell(ids, appendWord)
		for i, author := range authors {
			for _, coauthor := range authors[:i] {
				if err := emit(author, coauthor, title); err != nil {
					return err
				}
				written += uint64(len(title))
			}
		}
	}
	return nil
}

func drawAuthorCount(random *splitMix) uint64 {
	if random.below(100) == 0 {
		return 7 + random.below(14)
	}
	return 2 + random.below(5)
}

func drawDistinct(drawn []uint64, count uint64, draw func() uint64) []uint64 {
	for uint64(len(drawn)) < count {
		if x := draw(); !slices.Contains(drawn, x) {
			drawn = append(drawn, x)
		}
	}
	return drawn
}

// appendAuthor scrambles the id, so that the order of names says nothing about groups.
func appendAuthor(dst []byte, id uint64) []byte {
	dst = append(dst, 'a')
	scrambled := mix(id + 1)
	for shift := 60; shift >= 24; shift -= 4 {
		dst = append(dst, "0123456789abcdef"[scrambled>>shift&15])
	}
	return dst
}

func appendWord(dst []byte, id uint64) []byte {
	return strconv.AppendUint(append(dst, 'w'), id, 10)
}

// speller turns ids into names with one allocation for all of them.
type speller struct {
	text  []byte
	ends  []int
	names []string
}

func (s *speller) spell(ids []uint64, appendName func([]byte, uint64) []byte) []string {
	s.text, s.ends, s.names = s.text[:0], s.ends[:0], s.names[:0]
	for _, id := range ids {
		s.text = appendName(s.text, id)
		s.ends = append(s.ends, len(s.text))
	}
	text, start := string(s.text), 0
	for _, end := range s.ends {
		s.names, start = append(s.names, text[start:end]), end
	}
	return s.names
}

// splitMix is the generator of the C++ benchmark workload, which Coauthors matches byte for byte.
type splitMix uint64

func mix(x uint64) uint64 {
	x = (x ^ x>>31) * 0x9e3779b97f4a7c15
	x = (x ^ x>>29) * 0xd1342543de82ef95
	return x ^ x>>32
}

func (s *splitMix) below(n uint64) uint64 {
	*s += 0x9e3779b97f4a7c15
	return mix(uint64(*s)) % n
}

// zipf draws a number k below n with a chance near 1/(k+1), as ⌊(n+1)^u⌋ − 1 for a uniform u.
type zipf struct {
	logBase float64
}

func newZipf(n uint64) zipf {
	return zipf{math.Log(float64(n + 1))}
}

func (z zipf) draw(random *splitMix) uint64 {
	return uint64(math.Exp(z.logBase*(float64(random.below(1<<53))/(1<<53)))) - 1
}

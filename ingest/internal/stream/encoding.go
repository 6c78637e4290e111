package stream

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/ldx/ldx/ingest/internal/table"
)

// UTF8 names the encoding that needs no decoding.
const UTF8 = "utf-8"

// FindEncoding returns an encoding and its usual name.
func FindEncoding(name string) (encoding.Encoding, string, error) {
	switch table.Key(name) {
	case "utf8sig", "utf8bom":
		return unicode.UTF8, UTF8, nil
	case "utf32", "utf32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), "utf-32le", nil
	case "utf32be":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), "utf-32be", nil
	case "cp437", "ibm437":
		return charmap.CodePage437, "cp437", nil
	case "cp850", "ibm850":
		return charmap.CodePage850, "cp850", nil
	case "cp852", "ibm852":
		return charmap.CodePage852, "cp852", nil
	case "latin1":
		name = "latin1"
	case "macroman":
		name = "macintosh"
	case "cp932":
		name = "shift_jis"
	case "cp936":
		name = "gbk"
	case "cp949":
		name = "euc-kr"
	}
	found, err := htmlindex.Get(name)
	if err != nil || found == encoding.Replacement {
		return nil, "", fmt.Errorf("%s is no known encoding; try one such as utf-8, utf-16le, windows-1252 or shift_jis", table.Quote(name))
	}
	name, err = htmlindex.Name(found)
	return found, name, err
}

// markedEncoding returns the encoding that a byte-order mark names, and the mark's size.
func markedEncoding(head string) (name string, size int) {
	for _, m := range [...]struct{ mark, name string }{
		{"\xef\xbb\xbf", UTF8}, {"\xff\xfe\x00\x00", "utf-32le"}, {"\x00\x00\xfe\xff", "utf-32be"},
		{"\xff\xfe", "utf-16le"}, {"\xfe\xff", "utf-16be"},
	} {
		if strings.HasPrefix(head, m.mark) {
			return m.name, len(m.mark)
		}
	}
	return "", 0
}

// unmarkedEncoding recognises UTF-16 by its zero bytes, and XML by its declaration.
func unmarkedEncoding(head string) string {
	var zeros [2]int
	for i := range len(head) {
		if head[i] == 0 {
			zeros[i%2]++
		}
	}
	switch quarter := max(len(head)/8, 1); {
	case zeros[1] > quarter && zeros[0] <= zeros[1]/16:
		return "utf-16le"
	case zeros[0] > quarter && zeros[1] <= zeros[0]/16:
		return "utf-16be"
	}
	if declaration, _, ok := strings.Cut(head, "?>"); ok && strings.HasPrefix(strings.TrimSpace(head), "<?xml") {
		_, rest, _ := strings.Cut(declaration, "encoding")
		words := strings.FieldsFunc(rest, func(r rune) bool { return strings.ContainsRune("=\"' \t", r) })
		// A declaration that could be read byte by byte is not in UTF-16, whatever it says.
		if len(words) > 0 && !strings.HasPrefix(table.Key(words[0]), "utf") {
			return words[0]
		}
	}
	return UTF8
}

// FromWindows1252 decodes the commonest of the code pages.
func FromWindows1252(text string) string {
	var decoded strings.Builder
	for i := range len(text) {
		decoded.WriteRune(charmap.Windows1252.DecodeByte(text[i]))
	}
	return decoded.String()
}

// NotUTF8 returns the fault of a row that holds text in another encoding. Code pages cannot be told
// apart, so the user must name it.
func NotUTF8(row *table.Row, text string) *table.Fault {
	bad := 0
	for bad < len(text) {
		r, size := utf8.DecodeRuneInString(text[bad:])
		if r == utf8.RuneError && size == 1 {
			break
		}
		bad += size
	}
	text = text[max(0, bad-20):min(len(text), bad+20)]
	return row.Fault(table.Quote(text)+" is not UTF-8",
		fmt.Sprintf("name the file's encoding: with --encoding windows-1252 this reads %s", table.Quote(FromWindows1252(text))))
}

package ldx_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const module = "github.com/ldx/ldx/"

// layers lists the top folders. Each may import only itself and those after it.
var layers = []string{"bench", "cmd", "internal", "query", "ingest", "solver", "index", "migrations", "storage"}

// unknownTo lists what a folder must not import although it is below. A trailing $ means the package alone.
var unknownTo = map[string][]string{
	"cmd":      {"github.com/RoaringBitmap/", module + "storage"},
	"internal": {module + "storage"},
	"query":    {module + "ingest$", module + "storage"},
	"ingest":   {module + "solver", module + "storage"},
	"solver":   {module + "index", module + "migrations", module + "storage", "os$", "io/fs$", "log$"},
}

func TestImportsPointDown(t *testing.T) {
	files := 0
	err := filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.Name() == "testdata" || path == filepath.Join("bench", "work") {
			return errOrSkip(err)
		}
		layer, _, inFolder := strings.Cut(filepath.ToSlash(path), "/")
		if !inFolder || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		files++
		for _, spec := range file.Imports {
			if imported, _ := strconv.Unquote(spec.Path.Value); !mayImport(layer, imported) {
				t.Errorf("%s imports %s", path, imported)
			}
		}
		return nil
	})
	if err != nil || files == 0 {
		t.Fatalf("read %d files: %v", files, err)
	}
}

func errOrSkip(err error) error {
	if err != nil {
		return err
	}
	return filepath.SkipDir
}

func mayImport(layer, imported string) bool {
	if imported == "C" || strings.HasPrefix(imported, "go.etcd.io/bbolt") && layer != "storage" {
		return false
	}
	if slices.ContainsFunc(unknownTo[layer], func(prefix string) bool { return strings.HasPrefix(imported+"$", prefix) }) {
		return false
	}
	own, isOwn := strings.CutPrefix(imported, module)
	other, _, _ := strings.Cut(own, "/")
	place := slices.Index(layers, layer)
	return place >= 0 && (!isOwn || slices.Index(layers, other) >= place)
}

// Command dist builds the release archives: a static binary for each platform with its manual page, shell
// completions, docs and examples, and a file of checksums. Run it from the root of the repository.
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"cmp"
	"compress/gzip"
	"crypto/sha256"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

func main() {
	version := flag.String("version", "devel", "the version to stamp and to name the archives by")
	out := flag.String("out", "dist", "the folder to write")
	platforms := flag.String("platforms", "linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64", "what to build for")
	flag.Parse()
	if err := release(*version, *out, strings.Fields(*platforms)); err != nil {
		log.Fatal(err)
	}
}

func release(version, out string, platforms []string) error {
	work, err := os.MkdirTemp("", "ldx-dist-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(work)
	common := filepath.Join(work, "common")
	if err := cmp.Or(os.MkdirAll(out, 0o755), gatherCommon(version, filepath.Join(work, "ldx.exe"), common)); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, platform := range platforms {
		name, archive, err := archiveFor(version, platform, common, filepath.Join(work, platform))
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(out, name), archive, 0o644); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive), name)
		fmt.Println(filepath.Join(out, name))
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums.Bytes(), 0o644)
}

func build(version, path string, environment ...string) error {
	cmd := exec.Command("go", "build", "-trimpath", "-ldflags", "-s -w -X main.version="+version, "-o", path, "./cmd/ldx")
	cmd.Env, cmd.Stderr = append(append(os.Environ(), "CGO_ENABLED=0"), environment...), os.Stderr
	return cmd.Run()
}

// gatherCommon fills a folder with what every archive holds. A binary for this machine writes some of it.
func gatherCommon(version, ldx, folder string) error {
	if err := build(version, ldx); err != nil {
		return err
	}
	for _, tree := range []string{"docs", "examples"} {
		if err := os.CopyFS(filepath.Join(folder, tree), os.DirFS(tree)); err != nil {
			return err
		}
	}
	for name, command := range map[string][]string{
		"man/ldx.1":            {"manual"},
		"completions/ldx.bash": {"completion", "bash"},
		"completions/_ldx":     {"completion", "zsh"},
		"completions/ldx.fish": {"completion", "fish"},
		"completions/ldx.ps1":  {"completion", "powershell"},
	} {
		path := filepath.Join(folder, name)
		text, err := exec.Command(ldx, command...).Output()
		if err := cmp.Or(err, os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, text, 0o644)); err != nil {
			return err
		}
	}
	readme, err := os.ReadFile("README.md")
	return cmp.Or(err, os.WriteFile(filepath.Join(folder, "README.md"), readme, 0o644))
}

func archiveFor(version, platform, common, work string) (name string, archive []byte, err error) {
	system, processor, _ := strings.Cut(platform, "/")
	binary, extension, pack := "ldx", ".tar.gz", packTar
	if system == "windows" {
		binary, extension, pack = "ldx.exe", ".zip", packZip
	}
	name = strings.Join([]string{"ldx", version, system, processor}, "-")
	if err := os.CopyFS(filepath.Join(work, name), os.DirFS(common)); err != nil {
		return "", nil, err
	}
	if err := build(version, filepath.Join(work, name, binary), "GOOS="+system, "GOARCH="+processor); err != nil {
		return "", nil, err
	}
	var packed bytes.Buffer
	err = pack(&packed, os.DirFS(work))
	return name + extension, packed.Bytes(), err
}

func packTar(w io.Writer, files fs.FS) error {
	compressed := gzip.NewWriter(w)
	archive := tar.NewWriter(compressed)
	return cmp.Or(archive.AddFS(files), archive.Close(), compressed.Close())
}

func packZip(w io.Writer, files fs.FS) error {
	archive := zip.NewWriter(w)
	return cmp.Or(archive.AddFS(files), archive.Close())
}

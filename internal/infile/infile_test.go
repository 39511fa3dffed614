package infile_test

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"encoding/hex"
	"errors"
	"strings"
	"testing"

	"example.com/spsp/internal/infile"
	"example.com/spsp/spsp/limits"
)

func packed(data []byte) []byte {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write(data)
	_ = w.Close()
	return out.Bytes()
}

func TestUnpacks(t *testing.T) {
	text := packed([]byte("text"))
	if data, err := infile.Read(bytes.NewReader(bytes.Repeat(text, 2)), "f"); err != nil || data != "texttext" {
		t.Errorf("got %q and %v", data, err)
	}
	for _, length := range []int{2, 12, len(text) - 1} {
		if _, err := infile.Read(bytes.NewReader(text[:length]), "f"); err == nil || !strings.HasPrefix(err.Error(), "f: this compressed file is cut off") {
			t.Errorf("%d bytes give the error %v", length, err)
		}
	}
}

func TestUnpacksBzip2(t *testing.T) {
	text, _ := hex.DecodeString("425a6839314159265359cb28d32d0000008180020004402000219819832c2ee48a70a1219651a65a")
	if data, err := infile.Read(bytes.NewReader(text), "f"); err != nil || data != "text" {
		t.Errorf("got %q and %v", data, err)
	}
	if _, err := infile.Read(bytes.NewReader(text[:20]), "f"); err == nil || !strings.Contains(err.Error(), "cut off") {
		t.Errorf("got the error %v", err)
	}
}

func TestUnpackedSizeIsLimited(t *testing.T) {
	const part = 1 << 20
	_, err := infile.Read(bytes.NewReader(bytes.Repeat(packed(make([]byte, part)), limits.FileBytes/part+1)), "f")
	if _, ok := errors.AsType[*limits.Error](err); !ok {
		t.Errorf("got the error %v", err)
	}
}

func TestAnArchiveIsNamed(t *testing.T) {
	var archive bytes.Buffer
	if err := tar.NewWriter(&archive).WriteHeader(&tar.Header{Name: "g.clq"}); err != nil {
		t.Fatal(err)
	}
	if _, err := infile.Read(bytes.NewReader(packed(archive.Bytes())), "f"); err == nil || !strings.HasPrefix(err.Error(), "f: this is a tar archive") {
		t.Errorf("got the error %v", err)
	}
}

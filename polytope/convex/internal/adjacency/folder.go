package adjacency

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/symmetry"
)

// ending is that of the files in a folder.
const ending = ".facets"

// folder keeps the neighbours of each facet that is done. Each process appends to a file of its
// own and reads the others', so none needs a lock. A nil folder keeps nothing.
//
// A process also notes each facet that it begins, and the others leave that for last. They never
// wait for it, so a process that is killed costs only its work in hand.
type folder struct {
	path string
	file *os.File

	lock   sync.Mutex
	read   map[string]int64 // how far each file has been read
	readAt time.Time
	lines  map[string]line // the latest word of others on each facet
	own    map[string]bool // the facets that this process has begun
}

// line is one entry of a file, where it follows its CRC-32.
type line struct {
	Version int `json:"version"`
	// Facet is the SHA-256 of a face's points and of which are on the facet, so one folder can serve several problems.
	Facet string `json:"facet"`
	// Neighbours has the points of one facet from each orbit that is adjacent, under all the linear
	// symmetries of the face. It is missing where the facet has only been begun.
	Neighbours [][]int32 `json:"neighbours,omitzero"`
}

const version = 1

func openFolder(path string) (*folder, error) {
	if path == "" {
		return nil, nil
	}
	d := &folder{path: path, read: map[string]int64{}, lines: map[string]line{}, own: map[string]bool{}}
	return d, os.MkdirAll(path, 0o777)
}

func (d *folder) close() error {
	if d == nil || d.file == nil {
		return nil
	}
	return cmp.Or(d.file.Sync(), d.file.Close())
}

// lookUp returns what others have written of a facet. It reads what they have added, unless it has just done so.
func (d *folder) lookUp(key string) (l line, isOwn bool, err error) {
	d.lock.Lock()
	defer d.lock.Unlock()
	if time.Since(d.readAt) > 20*time.Millisecond {
		var entries []os.DirEntry
		entries, err = os.ReadDir(d.path)
		for _, entry := range entries {
			if path := filepath.Join(d.path, entry.Name()); strings.HasSuffix(path, ending) && (d.file == nil || path != d.file.Name()) {
				err = cmp.Or(err, d.readOn(path))
			}
		}
		if err == nil {
			d.readAt = time.Now()
		}
	}
	return d.lines[key], d.own[key], err
}

// readOn passes over a line that is damaged, whose work is then done again.
func (d *folder) readOn(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	data, err := io.ReadAll(io.NewSectionReader(file, d.read[path], math.MaxInt64))
	err = cmp.Or(err, file.Close())
	data = data[:bytes.LastIndexByte(data, '\n')+1]
	for text := range bytes.Lines(data) {
		var l line
		sum, text, _ := bytes.Cut(bytes.TrimSpace(text), []byte(" "))
		switch {
		case string(sum) != checksum(text) || json.Unmarshal(text, &l) != nil:
		case l.Version != version:
			return fmt.Errorf("%s is of version %d, and this program reads version %d", path, l.Version, version)
		case d.lines[l.Facet].Neighbours == nil:
			d.lines[l.Facet] = l
		}
	}
	d.read[path] += int64(len(data))
	return err
}

func checksum(text []byte) string { return fmt.Sprintf("%08x", crc32.ChecksumIEEE(text)) }

func (d *folder) write(key string, neighbours [][]int32) (err error) {
	d.lock.Lock()
	defer d.lock.Unlock()
	d.own[key] = true
	if d.file == nil {
		if d.file, err = os.OpenFile(filepath.Join(d.path, strings.ToLower(rand.Text())+ending), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
			return err
		}
	}
	text, _ := json.Marshal(line{version, key, neighbours}) // Numbers always encode.
	_, err = fmt.Fprintf(d.file, "%s %s\n", checksum(text), text)
	return err
}

// hash names the points of a cone, which are machine words.
func (d *folder) hash(c *cone) []byte {
	if d == nil {
		return nil
	}
	sum := sha256.New()
	_ = binary.Write(sum, binary.LittleEndian, append([]int32{int32(c.n)}, slices.Concat(c.words...)...)) // A hash never fails.
	return sum.Sum(nil)
}

// key names a facet in the folder. It is empty for a small facet of an inner face, which is quicker to do again.
func (f *face) key(o *Orbit) string {
	if f.hash == nil || f != f.top && !o.hard {
		return ""
	}
	return fmt.Sprintf("%x", sha256.Sum256(slices.Concat(f.hash, o.Set)))
}

// isTaken reports whether another process has begun a facet, and has not yet finished it.
func (f *face) isTaken(o *Orbit) bool {
	key := f.key(o)
	if key == "" {
		return false
	}
	l, isOwn, _ := f.folder.lookUp(key) // recall meets the same error.
	return l.Facet != "" && l.Neighbours == nil && !isOwn
}

// untaken returns the orbits that are not taken, or all if they are.
func (f *face) untaken(open []*Orbit) []*Orbit {
	if left := without(open, f.isTaken); len(left) > 0 {
		return left
	}
	return open
}

// recall makes an orbit done if the folder has its neighbours, each of which it checks to be a
// facet. Otherwise it notes that the orbit is begun.
func (w *worker) recall(o *Orbit) error {
	key := w.key(o)
	if key == "" {
		return nil
	}
	l, isOwn, err := w.folder.lookUp(key)
	o.done = l.Neighbours != nil
	if err == nil && !o.done && !isOwn {
		return w.folder.write(key, nil)
	}
	for _, points := range l.Neighbours {
		if !w.isFacet(points) {
			return fmt.Errorf("%s holds a facet that is none; delete the folder's %s files to start again", w.folder.path, ending)
		}
		_, full := w.add(points, dd.Vector{})
		err = cmp.Or(err, full)
	}
	return err
}

func (w *worker) isFacet(points []int32) bool {
	if slices.ContainsFunc(points, func(p int32) bool { return p < 0 || int(p) >= len(w.points) }) {
		return false
	}
	set := symmetry.NewSet(len(w.points), points...)
	if w.find(set) != nil {
		return len(points) == len(set.Points(nil))
	}
	function, err := w.through(set, w.n-1, w.all)
	if err != nil {
		return false
	}
	tight, valid := w.tight(function)
	return valid && slices.Equal(tight, points)
}

// finish makes an orbit done, and keeps its neighbours.
func (f *face) finish(o *Orbit, neighbours []*Orbit) error {
	key, sets := f.key(o), [][]int32{}
	o.done = true
	if key == "" {
		return nil
	}
	slices.SortFunc(neighbours, compareOrbits)
	for _, neighbour := range slices.Compact(neighbours) {
		sets = append(sets, neighbour.Set.Points(nil))
	}
	return f.folder.write(key, sets)
}

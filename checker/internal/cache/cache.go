// Package cache stores values on disk under the hash of what they were computed from.
//
// Any number of processes may share a cache, and be killed at any time: an entry appears in one
// step and carries a checksum. Every failure is a miss, since the value can be computed again.
package cache

import (
	"bytes"
	"cmp"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	fastjson "github.com/go-json-experiment/json"

	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/internal/textfile"
)

const (
	// folder carries the version of the layout.
	folder = "verdicts-1"
	// ledger grows by one byte for each block written, which tells when to trim without listing the cache.
	ledger = "written"
	// block is the least that a file takes on most file systems.
	block = 4096
	// DefaultLimit holds the verdicts on some 50,000 files.
	DefaultLimit = 256 << 20
	// touchAfter is how stale an entry's time of last use may get. It saves a write on most hits.
	touchAfter = time.Hour
)

// Cache is safe for concurrent use. A nil *Cache holds nothing.
type Cache struct {
	dir   string
	limit int64
}

// Open returns the cache in dir, which is made at the first Put and kept to about limit bytes.
func Open(dir string, limit int64) *Cache {
	return &Cache{dir: filepath.Join(dir, folder), limit: limit}
}

// Default returns the cache in $RSC_CACHE_DIR, or else in the user's cache folder, or nil if there is none.
func Default() *Cache {
	if dir := os.Getenv("RSC_CACHE_DIR"); dir != "" {
		return Open(dir, DefaultLimit)
	}
	dir, err := os.UserCacheDir()
	if err != nil {
		return nil
	}
	return Open(filepath.Join(dir, "rsc"), DefaultLimit)
}

// Get decodes the key's entry into value, and reports whether there was one.
func (c *Cache) Get(key digest.Sum, value any) bool {
	if c == nil {
		return false
	}
	path := filepath.Join(c.dir, string(key))
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil || info.Size() < int64(len(key)) || info.Size() > c.limit {
		return false
	}
	data := make([]byte, info.Size())
	if _, err := io.ReadFull(file, data); err != nil {
		return false
	}
	sum, payload := data[:len(key)], data[len(key):]
	if checksum(key, payload) != digest.Sum(sum) || fastjson.Unmarshal(payload, value) != nil {
		return false
	}
	if now := time.Now(); now.Sub(info.ModTime()) > touchAfter {
		_ = os.Chtimes(path, now, now)
	}
	return true
}

// Put stores value as JSON.
func (c *Cache) Put(key digest.Sum, value any) {
	if c == nil {
		return
	}
	payload, err := json.Marshal(value)
	// JSON writes this escape for bytes that are not UTF-8, which would not come back as they were.
	if err != nil || bytes.Contains(payload, []byte(`\ufffd`)) || os.MkdirAll(c.dir, 0o700) != nil {
		return
	}
	data := append([]byte(checksum(key, payload)), payload...)
	due := c.account(int64(len(data)))
	_ = textfile.Write(filepath.Join(c.dir, string(key)), data, false)
	if due {
		c.trim()
	}
}

// checksum covers the key, so that an entry under the wrong name is a miss too.
func checksum(key digest.Sum, payload []byte) digest.Sum {
	return digest.Of(string(key), string(payload))
}

func blocks(size int64) int64 { return (size + block - 1) / block }

// slack is how many blocks may be written between two trims.
func (c *Cache) slack() int64 { return blocks(c.limit) / 8 }

// account notes a write, and reports whether it is time to trim.
func (c *Cache) account(size int64) bool {
	file, err := os.OpenFile(filepath.Join(c.dir, ledger), os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	if err != nil {
		return true
	}
	defer func() { _ = file.Close() }()
	if _, err := file.Write(make([]byte, blocks(size))); err != nil {
		return true
	}
	info, err := file.Stat()
	return err != nil || info.Size() >= c.slack()
}

// trim removes the least recently used files, what killed writers left among them, until the slack is free.
func (c *Cache) trim() {
	_ = os.Remove(filepath.Join(c.dir, ledger))
	entries, _ := os.ReadDir(c.dir)
	var files []os.FileInfo
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && entry.Name() != ledger {
			files = append(files, info)
		}
	}
	slices.SortFunc(files, func(a, b os.FileInfo) int {
		return cmp.Compare(b.ModTime().UnixNano(), a.ModTime().UnixNano())
	})
	room := blocks(c.limit) - c.slack()
	for _, file := range files {
		if room -= max(1, blocks(file.Size())); room < 0 {
			_ = os.Remove(filepath.Join(c.dir, file.Name()))
		}
	}
}

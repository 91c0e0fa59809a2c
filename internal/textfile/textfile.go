// Package textfile reads text as editors save it, and writes files whole or not at all.
package textfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"unicode/utf16"
	"unsafe"
)

// Decode returns data as UTF-8 with no byte-order mark. UTF-16 is told by its mark, or else by
// two leading ASCII characters, since no source or configuration starts with zero bytes.
// The result may share data's memory, so data must not change afterwards.
func Decode(data []byte) string {
	switch {
	case bytes.HasPrefix(data, []byte{0xEF, 0xBB, 0xBF}):
		data = data[3:]
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}):
		return fromUTF16(data[2:], binary.LittleEndian)
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}):
		return fromUTF16(data[2:], binary.BigEndian)
	case len(data) >= 4 && data[0] != 0 && data[1] == 0 && data[2] != 0 && data[3] == 0:
		return fromUTF16(data, binary.LittleEndian)
	case len(data) >= 4 && data[0] == 0 && data[1] != 0 && data[2] == 0 && data[3] != 0:
		return fromUTF16(data, binary.BigEndian)
	}
	// A copy would take a third of a cached run's time.
	return unsafe.String(unsafe.SliceData(data), len(data))
}

func fromUTF16(data []byte, order binary.ByteOrder) string {
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	text := string(utf16.Decode(units))
	if len(data)%2 != 0 {
		text += "\uFFFD"
	}
	return text
}

// Write replaces a file in one step: a reader, or a process that is killed, never leaves or sees
// half of it. Durable is for a user's file: that then holds across a power cut too, at the price of
// a disk flush, and the file keeps its permissions and any symbolic link that leads to it.
func Write(path string, data []byte, durable bool) error {
	var old os.FileInfo
	if durable {
		if target, err := filepath.EvalSymlinks(path); err == nil {
			path = target
		}
		old, _ = os.Stat(path) // a new file has no permissions to keep
	}
	temporary := path + "." + strconv.FormatUint(rand.Uint64(), 36) + ".tmp"
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // some file systems have none
	}
	_, err = file.Write(data)
	if err == nil && durable {
		err = file.Sync()
	}
	if err = errors.Join(err, file.Close()); err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary)
	}
	return err
}

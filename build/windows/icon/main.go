// Icon turns the square PNG on standard input into a Windows icon on standard output.
package main

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image"
	"image/png"
	"io"
	"log"
	"os"

	"golang.org/x/image/draw"
)

var sizes = []int{16, 24, 32, 48, 64, 256}

// An icon file is a header, an entry for each size, and then the pictures.
type (
	header struct{ _, Kind, Count uint16 }
	entry  struct {
		Width, Height, _, _ uint8 // 0 stands for 256
		Planes, Depth       uint16
		Length, Offset      uint32
	}
)

func main() {
	if err := convert(os.Stdout, os.Stdin); err != nil {
		log.Fatalf("make the icon: %v", err)
	}
}

func convert(out io.Writer, in io.Reader) error {
	source, err := png.Decode(in)
	if err != nil {
		return err
	}
	head, entries := header{Kind: 1, Count: uint16(len(sizes))}, make([]entry, len(sizes))
	var pictures bytes.Buffer
	for i, size := range sizes {
		scaled := image.NewRGBA(image.Rect(0, 0, size, size))
		draw.CatmullRom.Scale(scaled, scaled.Bounds(), source, source.Bounds(), draw.Src, nil)
		start := pictures.Len()
		if err := png.Encode(&pictures, scaled); err != nil {
			return err
		}
		entries[i] = entry{
			Width: uint8(size), Height: uint8(size), Planes: 1, Depth: 32,
			Length: uint32(pictures.Len() - start),
			Offset: uint32(binary.Size(head) + binary.Size(entries) + start),
		}
	}
	write := func(part any) error { return binary.Write(out, binary.LittleEndian, part) }
	return errors.Join(write(head), write(entries), write(pictures.Bytes()))
}

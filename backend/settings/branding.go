package settings

import (
	"bytes"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"math"
	"net/http"
	"os"
	"slices"
	"strings"

	"carrel/backend/invalid"
)

// colour is a background for light text, and a colour for text on light paper.
type colour struct{ field *string }

func (c colour) String() string  { return *c.field }
func (c colour) kind() string    { return "colour" }
func (c colour) allowed() string { return "a dark colour, like #1d5148" }

func (c colour) set(text string) error {
	digits := strings.TrimPrefix(plain(text), "#")
	if len(digits) == 3 {
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	var r, g, b uint8
	if _, err := fmt.Sscanf(digits, "%02x%02x%02x", &r, &g, &b); err != nil || fmt.Sprintf("%02x%02x%02x", r, g, b) != digits {
		return fmt.Errorf("is not a colour: use %s", c.allowed())
	}
	// WCAG's contrast of 4.5 against the darkest of the page's light colours.
	const lightest = 0.13
	if 0.2126*linear(r)+0.7152*linear(g)+0.0722*linear(b) > lightest {
		return fmt.Errorf("is too light for text to be read on it: use %s", c.allowed())
	}
	*c.field = "#" + digits
	return nil
}

func linear(channel uint8) float64 {
	v := float64(channel) / 255
	if v <= 0.04045 {
		return v / 12.92
	}
	return math.Pow((v+0.055)/1.055, 2.4)
}

const (
	logoKey     = "library.logo"
	largestLogo = 512 << 10
)

// picture is an image as a data URL, so that it travels with exports and backups.
type picture struct{ field *string }

func (p picture) String() string  { return *p.field }
func (p picture) kind() string    { return "image" }
func (p picture) allowed() string { return "a PNG, JPEG, WebP or SVG file of up to 512 KB, or empty" }

func (p picture) set(text string) error {
	if text != "" {
		content := decodeDataURL(text)
		if len(content) > largestLogo || imageType(content) == "" {
			return errors.New("is not an image that Carrel can show: use " + p.allowed())
		}
		text = dataURL(content)
	}
	*p.field = text
	return nil
}

// LogoImage returns the logo and its media type, which is empty if there is none.
func (s Settings) LogoImage() (content []byte, mediaType string) {
	content = decodeDataURL(s.Logo)
	return content, imageType(content)
}

// InlineLogo replaces the path of a logo among changes with the image, which it reads through open.
func InlineLogo(changes map[string]string, open func(path string) (*os.File, error)) error {
	for name, path := range changes {
		path = strings.TrimSpace(path)
		if k, _ := Find(name); k.Name != logoKey || path == "" || strings.HasPrefix(path, "data:") {
			continue
		}
		file, err := open(path)
		if err != nil {
			return invalid.Field(logoKey, "%s: %v: give the path of an image", logoKey, err)
		}
		content, _ := io.ReadAll(io.LimitReader(file, largestLogo+1)) // what cannot be read is no image
		_ = file.Close()
		if changes[name] = dataURL(content); len(content) > largestLogo || imageType(content) == "" {
			return invalid.Field(logoKey, "%s %s is too large, or not an image: use %s", logoKey, invalid.Quote(path), picture{}.allowed())
		}
	}
	return nil
}

func imageType(content []byte) string {
	sniffed := http.DetectContentType(content)
	switch {
	case slices.Contains([]string{"image/png", "image/jpeg", "image/webp"}, sniffed):
		return sniffed
	case strings.HasPrefix(sniffed, "text/") && bytes.Contains(content, []byte("<svg")):
		return "image/svg+xml"
	}
	return ""
}

func dataURL(content []byte) string {
	return "data:" + imageType(content) + ";base64," + base64.StdEncoding.EncodeToString(content)
}

func decodeDataURL(url string) []byte {
	_, encoded, _ := strings.Cut(url, ";base64,")
	content, err := base64.StdEncoding.DecodeString(encoded)
	if err != nil {
		return nil
	}
	return content
}

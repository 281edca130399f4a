package settings

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"

	"carrel/backend/textfile"
)

const maxFileSize = 1 << 20

// beforeValue is the part of a line in which text copied from a web page has no-break spaces by mistake.
var beforeValue = regexp.MustCompile(`(?m)^[\w. \x{a0}]+=[ \x{a0}]*`)

// WriteTOML writes every setting but the secrets, with its help, in a form that [ReadTOML] reads back.
func (s Settings) WriteTOML(w io.Writer) error { return s.WriteKeys(w, table) }

// WriteKeys is [Settings.WriteTOML] for some of the keys.
func (s Settings) WriteKeys(w io.Writer, keys []Key) error {
	var b bytes.Buffer
	for _, k := range keys {
		if k.Secret() {
			continue
		}
		line, err := toml.Marshal(map[string]string{"v": k.In(s)})
		if err != nil {
			return fmt.Errorf("write %s: %w", k.Name, err)
		}
		fmt.Fprintf(&b, "# %s\n# Allowed: %s.\n%s%s\n", k.Help, k.Range(), k.Name, bytes.TrimPrefix(line, []byte("v")))
	}
	_, err := b.WriteTo(w)
	return err
}

// ReadTOML returns the changes that a settings file asks for, as yet unchecked.
// The file may be UTF-8 or UTF-16, with any line ends, up to 1 MB.
// The array of tables named "programs" is no setting: it is decoded into programs, unless that is nil.
func ReadTOML(r io.Reader, programs any) (map[string]string, error) {
	data, err := io.ReadAll(io.LimitReader(textfile.NewReader(r), maxFileSize+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxFileSize {
		return nil, errors.New("the file is over 1 MB, which no settings file is: check its name")
	}
	content := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data))
	content = beforeValue.ReplaceAllStringFunc(content, func(s string) string { return strings.ReplaceAll(s, "\u00a0", " ") })
	for i, line := range strings.Split(content, "\n") {
		if !utf8.ValidString(line) {
			return nil, fmt.Errorf("line %d is not UTF-8: save the file again with the encoding UTF-8", i+1)
		}
	}

	var document map[string]any
	if err := toml.Unmarshal([]byte(content), &document); err != nil {
		if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
			line, _ := syntax.Position()
			err = fmt.Errorf("line %d: %w", line, err)
		}
		return nil, fmt.Errorf(`%w: give each setting once, with its value in straight quotes, like idle_timeout = "5m"`, err)
	}
	if _, found := document["programs"]; found && programs != nil {
		if err := toml.Unmarshal([]byte(content), programs); err != nil {
			return nil, fmt.Errorf("%w: each [[programs]] has a name, and a command (a list) or a url", err)
		}
		delete(document, "programs")
	}
	changes := make(map[string]string)
	if err := flatten(changes, "", document); err != nil {
		return nil, err
	}
	return changes, nil
}

// flatten turns nested tables into dotted keys.
func flatten(changes map[string]string, prefix string, table map[string]any) error {
	for name, v := range table {
		name = prefix + name
		if _, twice := changes[name]; twice {
			return fmt.Errorf("%q is given twice: keep one", name)
		}
		switch v := v.(type) {
		case map[string]any:
			if err := flatten(changes, name+".", v); err != nil {
				return err
			}
		case []any:
			items := make([]string, len(v))
			for i, item := range v {
				items[i] = fmt.Sprint(item)
			}
			changes[name] = strings.Join(items, ", ")
		default:
			changes[name] = fmt.Sprint(v)
		}
	}
	return nil
}

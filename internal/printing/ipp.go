package printing

import (
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/OpenPrinting/goipp"
)

// decode reads one message, and not the document after it.
func decode(r io.Reader) (m *goipp.Message, err error) {
	defer func() {
		if cause := recover(); cause != nil { // goipp panics at some extension tags
			m, err = nil, fmt.Errorf("malformed IPP: %v", cause)
		}
	}()
	m = new(goipp.Message)
	return m, m.Decode(r)
}

// preamble returns what every message must begin with.
func preamble() goipp.Attributes {
	return goipp.Attributes{
		goipp.MakeAttribute("attributes-charset", goipp.TagCharset, goipp.String("utf-8")),
		goipp.MakeAttribute("attributes-natural-language", goipp.TagLanguage, goipp.String("en")),
	}
}

func name(key, value string) goipp.Attribute {
	return goipp.MakeAttribute(key, goipp.TagName, goipp.String(value))
}

func yes(key string) goipp.Attribute {
	return goipp.MakeAttribute(key, goipp.TagBoolean, goipp.Boolean(true))
}

func keywords(key string, values ...string) goipp.Attribute {
	a := goipp.Attribute{Name: key}
	for _, value := range values {
		a.Values.Add(goipp.TagKeyword, goipp.String(value))
	}
	return a
}

func printerURI(uri string) goipp.Attribute {
	return goipp.MakeAttribute("printer-uri", goipp.TagURI, goipp.String(uri))
}

func allPrinters() goipp.Attribute { return printerURI("ipp://localhost/") }

func jobURI(id int) goipp.Attribute {
	return goipp.MakeAttribute("job-uri", goipp.TagURI, goipp.String("ipp://localhost/jobs/"+strconv.Itoa(id)))
}

// texts returns the values of the first attribute with the key.
func texts(attrs goipp.Attributes, key string) (values []string) {
	if i := slices.IndexFunc(attrs, func(a goipp.Attribute) bool { return a.Name == key }); i >= 0 {
		for _, value := range attrs[i].Values {
			values = append(values, value.V.String())
		}
	}
	return values
}

// text returns "" for an attribute that is absent.
func text(attrs goipp.Attributes, key string) string { return append(texts(attrs, key), "")[0] }

// number returns 0 for an attribute that is absent, or is no number.
func number(attrs goipp.Attributes, key string) int {
	n, _ := strconv.Atoi(text(attrs, key))
	return n
}

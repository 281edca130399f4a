package main

import (
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"strings"
)

// A source reads the declarations of one module. It compiles nothing and reads no
// other module, which keeps it quick; a type from another module is left invalid.
type source struct {
	module, dir string
	files       *token.FileSet
	packages    map[string]*types.Package
	comments    map[token.Pos]string // by the position of the name that they describe
	err         error                // the first failure to read a package
}

// load returns the root package of the module in dir.
func load(module, dir string) (*source, *types.Package, error) {
	s := &source{
		module:   module,
		dir:      dir,
		files:    token.NewFileSet(),
		packages: map[string]*types.Package{},
		comments: map[token.Pos]string{},
	}
	pkg, _ := s.Import(module) // s.err also covers the packages that it imports
	return s, pkg, s.err
}

// Import implements [types.Importer].
func (s *source) Import(path string) (*types.Package, error) {
	if pkg, ok := s.packages[path]; ok {
		return pkg, nil
	}
	folder, ours := strings.CutPrefix(path+"/", s.module+"/")
	if !ours {
		return nil, fmt.Errorf("%s is outside the module", path)
	}
	files, err := s.parse(filepath.Join(s.dir, folder))
	if err != nil {
		if s.err == nil {
			s.err = fmt.Errorf("read package %s: %w", path, err)
		}
		return nil, err
	}
	s.packages[path] = nil // ends an import cycle
	// Errors are expected, as imports are missing. Those that matter show as invalid types.
	checker := types.Config{Importer: s, IgnoreFuncBodies: true, Error: func(error) {}}
	s.packages[path], _ = checker.Check(path, s.files, files, nil)
	return s.packages[path], nil
}

func (s *source) parse(dir string) ([]*ast.File, error) {
	// One platform, so that every machine writes the same file.
	platform := build.Default
	platform.GOOS, platform.GOARCH, platform.CgoEnabled = "linux", "amd64", true
	pkg, err := platform.ImportDir(dir, 0)
	if err != nil {
		return nil, err
	}
	var files []*ast.File
	for _, name := range append(pkg.GoFiles, pkg.CgoFiles...) {
		file, err := parser.ParseFile(s.files, filepath.Join(dir, name), nil, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		ast.Inspect(file, s.noteComments)
		files = append(files, file)
	}
	return files, nil
}

func (s *source) noteComments(node ast.Node) bool {
	note := func(text string, names ...*ast.Ident) {
		for _, name := range names {
			s.comments[name.Pos()] += text
		}
	}
	switch n := node.(type) {
	case *ast.FuncDecl:
		note(n.Doc.Text(), n.Name)
		return false
	case *ast.GenDecl:
		if n.Tok == token.TYPE && !n.Lparen.IsValid() {
			note(n.Doc.Text(), n.Specs[0].(*ast.TypeSpec).Name)
		}
	case *ast.TypeSpec:
		note(n.Doc.Text()+n.Comment.Text(), n.Name)
	case *ast.ValueSpec:
		note(n.Doc.Text()+n.Comment.Text(), n.Names...)
	case *ast.Field:
		note(n.Doc.Text()+n.Comment.Text(), n.Names...)
	}
	return true
}

// doc returns the comments on object as JSDoc, or nothing if it has none.
func (s *source) doc(object types.Object, indent string) string {
	text := strings.ReplaceAll(strings.TrimSpace(s.comments[object.Pos()]), "*/", `*\/`)
	if text == "" {
		return ""
	}
	if !strings.Contains(text, "\n") {
		return indent + "/** " + text + " */\n"
	}
	doc := indent + "/**\n"
	for line := range strings.SplitSeq(text, "\n") {
		doc += strings.TrimRight(indent+" * "+line, " ") + "\n"
	}
	return doc + indent + " */\n"
}

package testkit

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
)

// Exported lists the public functions of the module in a folder whose parameters match a pattern, as "package.Name".
func Exported(root string, parameters *regexp.Regexp) (names []string, err error) {
	err = fs.WalkDir(os.DirFS(root), ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") || strings.Contains(name, "internal/") {
			return err
		}
		source, positions := Must(os.ReadFile(path.Join(root, name))), token.NewFileSet()
		file := Must(parser.ParseFile(positions, name, source, 0))
		text := func(node ast.Node) []byte {
			return source[positions.Position(node.Pos()).Offset:positions.Position(node.End()).Offset]
		}
		for _, declaration := range file.Decls {
			f, ok := declaration.(*ast.FuncDecl)
			if ok && f.Name.IsExported() && parameters.Match(text(f.Type.Params)) {
				names = append(names, file.Name.Name+"."+f.Name.Name)
			}
		}
		return nil
	})
	return names, err
}

package testkit

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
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
		file := Must(parser.ParseFile(token.NewFileSet(), path.Join(root, name), nil, 0))
		for _, declaration := range file.Decls {
			f, ok := declaration.(*ast.FuncDecl)
			if ok && f.Name.IsExported() && parameters.MatchString(types.ExprString(&ast.FuncType{Params: f.Type.Params})) {
				names = append(names, file.Name.Name+"."+f.Name.Name)
			}
		}
		return nil
	})
	return names, err
}

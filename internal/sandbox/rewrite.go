package sandbox

import (
	"reflect"

	"go.starlark.net/syntax"
)

// The guards' names, which no script can spell. An operator's is "$" and the operator.
const (
	deepGuard    = "$deep"    // passes on a value that is to be hashed
	shallowGuard = "$shallow" // passes on a value that is, or is to be, copied
	methodGuard  = "$method"
)

// rewrite guards every costly operation in a part of a syntax tree, from the leaves up. It goes by
// reflection, because [syntax.Walk] cannot replace a node.
func rewrite(part reflect.Value) {
	switch part.Kind() {
	case reflect.Pointer:
		rewrite(part.Elem())
	case reflect.Slice:
		for at := range part.Len() {
			rewrite(part.Index(at))
		}
	case reflect.Struct:
		for field, value := range part.Fields() {
			if field.Name == "LHS" { // What is assigned to stays what it is, and its statement guards it.
				rewrite(value.Elem())
			} else if field.IsExported() {
				rewrite(value)
			}
		}
	case reflect.Interface:
		rewrite(part.Elem())
		if node, ok := part.Interface().(syntax.Node); ok {
			part.Set(reflect.ValueOf(guardNode(node)))
		}
	default:
	}
}

// guardNode returns what takes the place of one node.
func guardNode(node syntax.Node) syntax.Node {
	switch n := node.(type) {
	case *syntax.AssignStmt:
		guardNode(n.LHS) // That guards the key of x[key] where it stands.
		if n.Op != syntax.EQ {
			return unfold(n)
		}
	case *syntax.BinaryExpr:
		if n.Op != syntax.AND && n.Op != syntax.OR && n.Op != syntax.EQ { // The last names an argument.
			return guarded("$"+n.Op.String(), n.OpPos, n.X, n.Y)
		}
	case *syntax.CallExpr:
		for _, arg := range n.Args {
			if spread, ok := arg.(*syntax.UnaryExpr); ok && (spread.Op == syntax.STAR || spread.Op == syntax.STARSTAR) {
				spread.X = guarded(shallowGuard, spread.OpPos, spread.X)
			}
		}
	case *syntax.DictEntry:
		n.Key = guarded(deepGuard, n.Colon, n.Key)
	case *syntax.DotExpr:
		if methodNames()[n.Name.Name] {
			return guarded(methodGuard, n.Dot, n)
		}
	case *syntax.IndexExpr:
		n.Y = guarded(deepGuard, n.Lbrack, n.Y)
	case *syntax.SliceExpr:
		return guarded(shallowGuard, n.Lbrack, n)
	}
	return node
}

func guarded(name string, at syntax.Position, args ...syntax.Expr) syntax.Expr {
	return &syntax.CallExpr{Fn: &syntax.Ident{NamePos: at, Name: name}, Lparen: at, Args: args, Rparen: at}
}

// unfold turns x += y into x = guard(x, y). The parts of x[i] are still evaluated once.
func unfold(s *syntax.AssignStmt) syntax.Stmt {
	block := &syntax.IfStmt{If: s.OpPos, Cond: &syntax.Literal{Token: syntax.INT, TokenPos: s.OpPos, Value: int64(1)}}
	assign := func(to, from syntax.Expr) {
		block.True = append(block.True, &syntax.AssignStmt{OpPos: s.OpPos, Op: syntax.EQ, LHS: to, RHS: from})
	}
	switch left := s.LHS.(type) {
	case *syntax.ParenExpr:
		s.LHS = left.X
		return unfold(s)
	case *syntax.Ident:
		s.Op, s.RHS = syntax.EQ, guarded("$"+s.Op.String(), s.OpPos, new(*left), s.RHS)
	case *syntax.IndexExpr:
		x, i := syntax.Ident{NamePos: s.OpPos, Name: "$1"}, syntax.Ident{NamePos: s.OpPos, Name: "$2"}
		assign(new(x), left.X)
		assign(new(i), left.Y)
		left.X, left.Y = &x, &i
		assign(left, guarded("$"+s.Op.String(), s.OpPos, new(*left), s.RHS))
		return block
	}
	return s // Nothing else can be assigned to, as the interpreter will say.
}

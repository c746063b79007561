-- Two sorts of variables, data, and an input that binds two variables.
sort type term
var type term
op base : #string -> type
op arrow : type, type -> type
op all : type.type -> type
op num : #nat -> term
op lam : type, term.term -> term
op app : term, term* -> term
op gen : type.term -> term
op inst : term, type -> term
op split : term, term.term.term -> term
op case : term, term.term*, term -> term

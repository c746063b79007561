-- Value-passing processes: expressions have variables, and processes have none.
sort exp proc
var exp
op zero : exp
op plus : exp, exp -> exp
op inp : exp.proc -> proc     -- binds an exp variable in a proc
op out : exp, proc -> proc
op sum : proc* -> proc        -- any number of inputs

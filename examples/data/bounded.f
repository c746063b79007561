/* A bound lets a function use a field and still return the record at its own type. */
bump = lambda R<:{n:Nat}. lambda r:R. {old=r, new=succ r.n};
(bump [{n:Nat, name:String}] {n=41, name="größe"}).old.name;

/* The type of a conditional is the join of its branches. */
if true then {x=1, y=true} else {y=false, z=unit};

/* Instantiating A with B does not capture. */
const = lambda A. lambda B. lambda a:A. lambda b:B. a;
lambda B. const [B];

let {point={x=x:Nat, y=_:Nat}, scale=s:Float} = {point={x=3, y=4}, scale=1.5}
in {x, timesfloat s s};

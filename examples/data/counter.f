/* A counter whose representation is hidden behind an existential type. */
Counter = {Some C, {zero:C, next:C->C, read:C->Nat}};

byTwos = {*{half:Nat},
          {zero = {half=0},
           next = lambda c:{half:Nat}. {half=succ c.half},
           read = lambda c:{half:Nat}.
                    letrec double:Nat->Nat =
                      lambda n:Nat. if iszero n then 0 else succ (succ (double (pred n)))
                    in double c.half}} as Counter;

let {C, counter} = byTwos in
let {zero=zero:C, next=next:C->C} = counter in
counter.read (next (next (next zero)));

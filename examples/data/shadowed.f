lambda X. lambda x:X.
  lambda X. lambda f:X->Nat. f x;

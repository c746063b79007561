/* Is every element of a group its own inverse?
   No: group.json is a group in which that fails. */
include('group.ax').
fof(involutive, conjecture, ![X]: times(X, X) = e).
